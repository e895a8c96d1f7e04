from json import dumps
from types import SimpleNamespace

json = SimpleNamespace(dumps=lambda data: dumps(data, default=repr))
