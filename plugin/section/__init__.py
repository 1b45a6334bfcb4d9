"""The section dock: a line on the map, and the depths under it.

It may import processing_provider, and calls geophysics itself, not through Processing.
"""
