"""Takes a job from dfs, runs it, and tells how it ended."""
import json
import os
import sys
import traceback
from decimal import Decimal

from . import needs, pipelines, row_functions
from .channel import Channel, StepError
from .step import Step

OWN_FOLDER = os.path.dirname(__file__)

RUNNERS = {
    'functions': row_functions.run,
    'processor': pipelines.run_processor,
    'flow': pipelines.run_flow,
    'check': needs.check,
    'plugin': needs.find_plugin,
}


def _exact_number(text):
    """Python's libraries expect floats in a descriptor, but no digit may be lost for that."""
    return float(text) if Decimal(repr(float(text))) == Decimal(text) else Decimal(text)


def _traceback_of(error):
    """The traceback without the lines of this package, which tell the user nothing."""
    parts = traceback.format_exception(type(error), error, error.__traceback__)
    own = (f'  File "{OWN_FOLDER}', '  File "<frozen importlib')
    return ''.join(part for part in parts if not part.startswith(own)).rstrip()


def _failure_of(error):
    if isinstance(error, StepError):
        return {'message': str(error), 'hint': error.hint or ''}
    if isinstance(error, SystemExit):
        return {'message': f'it stopped early, with sys.exit({error.code!r})', 'hint': ''}
    # DataFlows wraps an error in one of its own, whose traceback only leads through the library.
    while type(error).__name__ == 'ProcessorError' and error.__cause__ is not None:
        error = error.__cause__
    reason = str(error).strip().split('\n')[0]
    # The text of a decimal's error is only a list of classes.
    is_telling = reason and not reason.startswith('[<class')
    message = type(error).__name__ + (f': {reason}' if is_telling else '')
    return {'message': message, 'hint': _traceback_of(error)}


def main():
    # The user's modules must not find this package's folder in place of their own.
    if sys.path and os.path.realpath(sys.path[0]) == os.path.realpath(os.path.dirname(OWN_FOLDER)):
        del sys.path[0]
    if hasattr(sys, 'set_int_max_str_digits'):
        sys.set_int_max_str_digits(0)
    channel = Channel()
    job = channel.receive()
    step = Step(channel, json.loads(job['descriptor'], parse_float=_exact_number))
    try:
        RUNNERS[job['kind']](step, job)
    except BaseException as error:
        source = step.latest and step.latest.source
        place = {'source': source.index, 'row': source.rows_read - 1} if source else None
        channel.send('failed', place=place, **_failure_of(error))
        sys.exit(1)
    channel.send('done')
