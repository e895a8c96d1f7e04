"""The steps of a pipeline spec, run with the user's own dataflows or datapackage_pipelines."""
import linecache
import logging
import os
import sys
from importlib import import_module

from .cells import json_text
from .channel import StepError
from .step import read_arguments, read_source, run_source

STREAMING = 'dpp:streaming'
INLINE_PATH = '<code>'


def _read_yearmonth(text):
    return [int(part) for part in text.split('-')]


def _sources_of(step):
    """The resources, with a yearmonth as the pair that datapackage-pipelines gives for it."""
    for source in step.sources:
        for i, field in enumerate(source.fields):
            if field['type'] == 'yearmonth':
                source.readers[i] = _read_yearmonth
    return iter(step.sources)


def _fields_of(resource):
    return [dict(field) for field in resource.get('schema', {}).get('fields', [])]


def _give_package(step, descriptor, resources, indexes):
    """Sends the descriptor, and then each of `resources` as the resource at the next of `indexes`."""
    step.channel.send('descriptor', json=json_text(descriptor))
    fields = [_fields_of(resource) for resource in descriptor.get('resources', [])]
    given = 0
    for rows in resources:
        if given == len(indexes):
            raise StepError(
                f'it gave rows for more resources than the {given} that its descriptor streams',
                f'A resource that it adds needs "{STREAMING}": True.',
            )
        index = indexes[given]
        given += 1
        if _has_rows(rows):
            step.give_rows(index, fields[index], rows)
    if given < len(indexes):
        name = descriptor['resources'][indexes[given]].get('name')
        raise StepError(f'it gave no rows for the resource "{name}"')


def _has_rows(resource):
    """DataFlows wraps None for a resource that is only listed."""
    return getattr(resource, 'it', resource) is not None


def _give_stats(step, stats):
    step.channel.send('stats', json=json_text(dict(stats or {})))


def run_processor(step, job):
    """Runs a script that calls ingest and spew, with those two connected to dfs."""
    path = job.get('path', INLINE_PATH)
    parameters = read_arguments(job['arguments'], float)
    # The library's own line protocol would drop markers, time zones and fractions of a second.
    wrapper = import_module('datapackage_pipelines.wrapper.wrapper')
    library_json = import_module('datapackage_pipelines.utilities.extended_json').json
    has_spewed = False

    def process_input(*_args, **_kwargs):
        return step.descriptor, _sources_of(step), {}

    def spew(dp, resources_iterator, stats=None, finalizer=None):
        nonlocal has_spewed
        # `with ingest()` calls this on its way out, even when an error is passing through.
        if sys.exc_info()[1] is not None and sys._getframe(1).f_code.co_name == '__exit__':
            return
        if has_spewed:
            raise StepError('it called spew twice')
        indexes = [i for i, each in enumerate(dp.get('resources', [])) if each.get(STREAMING)]
        _give_package(step, dp, filter(_has_rows, resources_iterator), indexes)
        _give_stats(step, stats)
        has_spewed = True
        if finalizer is not None:
            finalizer()

    wrapper.process_input = process_input
    wrapper.spew = sys.modules['datapackage_pipelines.wrapper'].spew = spew
    sys.argv = [path, '0', library_json.dumps(parameters), 'False', '']
    if 'code' in job:
        linecache.cache[path] = (len(job['code']), None, job['code'].splitlines(True), path)
    try:
        run_source(job['code'] if 'code' in job else read_source(path), path, '__main__')
    except SystemExit as stop:
        if stop.code or not has_spewed:
            raise
    if not has_spewed:
        raise StepError(
            'it ended without calling spew',
            'A processor calls process(), or ingest() and then spew(). '
            'A module that defines flow() goes under "flow" instead of "run".',
        )


def run_flow(step, job):
    """Runs the Flow that a module's flow(parameters, datapackage, resources, stats) returns."""
    from dataflows import Flow, load, update_package

    logging.basicConfig(level=logging.INFO, format='%(levelname)-8s:%(message)s')
    sys.path.append(os.getcwd())
    module = import_module(job['module'])
    if not callable(getattr(module, 'flow', None)):
        raise StepError(
            f'{job["module"]} defines no function flow',
            'Define flow(parameters, datapackage, resources, stats), which returns a Flow.',
        )
    descriptor, sources, stats = step.descriptor, _sources_of(step), {}
    flow = module.flow(read_arguments(job['arguments'], float), descriptor, sources, stats)
    given = load((descriptor, sources), strip=False)
    stream = Flow(update_package(**descriptor), given, flow).datastream()
    result = stream.dp.descriptor
    _give_package(step, result, stream.res_iter, range(len(result.get('resources', []))))
    _give_stats(step, {**stream.merge_stats(), **stats})
