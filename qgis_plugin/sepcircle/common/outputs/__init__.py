"""Writes the outputs of a run, all or nothing."""
