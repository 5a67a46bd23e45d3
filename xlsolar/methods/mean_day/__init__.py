"""The parts of the mean-day method: one repeating day a month, in half-hour steps.

After Heinze Fry, Cornell A.E. Res. 84-12 (1984). D-n is equation n of its Appendix D.
"""
