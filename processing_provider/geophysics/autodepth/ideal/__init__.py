"""Fits ideal bodies (contacts, dikes, pipes, spheres and their variations) to the readings round each source.

It may import what autodepth may, but nothing of autodepth itself.
"""
