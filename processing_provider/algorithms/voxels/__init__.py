"""The algorithm that turns a grid into a 3D model.

It may import common and framework, and all that they may.
"""
