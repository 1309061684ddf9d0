"""Runs cases against a server that has no control API, in an account that someone cares about."""
