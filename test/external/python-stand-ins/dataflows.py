"""The least of a DataFlows that dfs's tests need: row functions, and lists of rows as sources."""
from types import SimpleNamespace


def update_package(**_metadata):
    return None


def load(source, strip=True):
    assert not strip, 'stripping would change cells that the flow leaves alone'
    return SimpleNamespace(descriptor=source[0], resources=source[1])


def _edited(rows, function):
    for row in rows:
        yield function(row) or row


class Flow:
    def __init__(self, *links):
        self.links = [each for link in links for each in getattr(link, 'links', [link]) if each]

    def datastream(self):
        given, *links = self.links
        descriptor, resources = given.descriptor, list(given.resources)
        for link in links:
            if callable(link):
                resources = [_edited(rows, link) for rows in resources]
            else:
                fields = [{'name': name, 'type': 'string'} for name in link[0]]
                descriptor['resources'].append({'name': 'added', 'schema': {'fields': fields}})
                resources.append(link)
        package = SimpleNamespace(descriptor=descriptor)
        return SimpleNamespace(dp=package, res_iter=resources, merge_stats=dict)
