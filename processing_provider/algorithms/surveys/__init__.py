"""The algorithms that lead from field files to a clean grid.

It may import framework, and all that framework may.
"""
