from .wrapper import ingest, spew  # noqa: F401
