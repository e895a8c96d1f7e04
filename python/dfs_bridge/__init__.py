"""The side of a Python step that runs in Python. The other side is src/engine/python."""
