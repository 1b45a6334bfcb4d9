"""The algorithms that lead from field files to a clean grid.

It may import common, framework, and all that they may.
"""
