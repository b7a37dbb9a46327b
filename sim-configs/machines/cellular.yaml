# Logic per track: cells with a few comparators and no hashing, so a join takes O(NM/K).
#
# Try --set cells.comparators=32 or --set memory.modules=16.
architecture: cellular
