"""What algorithms share: the one algorithm class, parameters, a run with its inputs and outputs, and the grid and
profile twins of a filter or an estimator.

It may import what algorithms may, but no algorithm.
"""
