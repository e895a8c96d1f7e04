"""Checks that a step can start, without running its code."""
import ast
import os
import shlex
import sys
from importlib.util import find_spec

from .channel import StepError
from .pipelines import INLINE_PATH
from .step import read_source

PACKAGES = {'dataflows': 'dataflows', 'datapackage_pipelines': 'datapackage-pipelines'}


def _require(name):
    if name in sys.modules or find_spec(name) is not None:
        return
    install = 'Install its package'
    if name in PACKAGES:
        install = f'Install it with: {shlex.quote(sys.executable)} -m pip install {PACKAGES[name]}'
    raise StepError(
        f'it needs the Python module "{name}", which {sys.executable} does not have',
        f'{install}\nOr set DFS_PYTHON to a Python that has it.',
    )


def _require_imports(source, path):
    """Looks at the imports at the top only, as later code may change where modules are found."""
    for node in ast.parse(source, path).body:
        if isinstance(node, ast.Import):
            for alias in node.names:
                _require(alias.name.split('.')[0])
        elif isinstance(node, ast.ImportFrom):
            if node.level == 0:
                _require(node.module.split('.')[0])
        elif not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
            return


def _module_path(name):
    """The file of a module. Unlike find_spec, this does not run the packages above it."""
    top, *parts = name.split('.')
    spec = find_spec(top) if top else None
    if spec is None or not parts:
        return spec and spec.origin
    stems = [os.path.join(folder, *parts) for folder in spec.submodule_search_locations or []]
    paths = [stem + ending for stem in stems for ending in ('/__init__.py', '.py')]
    return next(filter(os.path.isfile, paths), None)


def check(_step, job):
    step = job['step']
    if step['kind'] == 'flow':
        sys.path.append(os.getcwd())
        path = _module_path(step['module'])
        if path is None:
            file = step['module'].replace('.', '/') + '.py'
            hint = f'Put {file} beside the spec, or install the module for {sys.executable}'
            raise StepError(f'there is no Python module "{step["module"]}"', hint)
        _require('dataflows')
    else:
        path = step.get('path', INLINE_PATH)
        sys.path.insert(0, os.path.dirname(os.path.realpath(path)))
        if step['kind'] == 'processor':
            _require('datapackage_pipelines')
    if 'code' in step or path.endswith('.py'):
        _require_imports(step['code'] if 'code' in step else read_source(path), path)


def find_plugin(step, job):
    """`aws.dump.to_s3` is processors/dump/to_s3.py in the package datapackage_pipelines_aws."""
    plugin, rest = job['name'].split('.', 1)
    path = _module_path(f'datapackage_pipelines_{plugin}.processors.{rest}')
    if path is not None:
        step.channel.send('found', path=path)
