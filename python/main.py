"""Runs one Python step for dfs, which starts this file. It needs only the standard library."""
import sys

if sys.version_info < (3, 8):
    sys.exit('dfs needs Python 3.8 or later. Name one in DFS_PYTHON.')

from dfs_bridge.job import main  # noqa: E402

main()
