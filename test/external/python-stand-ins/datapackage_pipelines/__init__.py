"""The parts of datapackage-pipelines that dfs connects to, cut down for its tests."""
