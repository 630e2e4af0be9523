"""Opens the layers of a run, and sees that they are read whole."""
