# HIMOD, GRACE and the conventional computer side by side.
#
# HIMOD's data starts in memory and the others' on disk, so compare the phases as well as the totals.
machines: [conventional, himod, grace]
workloads: [names, wisconsin-abprime, wisconsin-cselaselb, skewed]
