# What the papers claim, by paper and id. `dbmsim reproduce` measures each.
#
#   where, claim  The place in the paper, what it says, and what is measured.
#   paper         Its value, or a table of values whose keys lengthen the id.
#   tolerance     A percentage or a distance; or `exact`, `above`, `below` or `at most`.
#   evidence      `prediction`, `fitted` or `construction`, as docs/validation.md defines them.
#   control       For a prediction: the settings of a wrong machine or method, which must fail it.
#                 `machine=` replaces the machine, and `type=` a coder. This and `evidence` are one
#                 value for all, or shaped like `paper`, with `else` for the cells not named.
#   ours, reason  For a known difference: what dbmsim gives, shaped like `paper`, and why.

Shin and Meltzer, HIMOD:
  himod.table1:
    where: Table 1
    claim: >-
      Tuples read to join 2,048 people on surname. Ours are means of 8 seeds on himod-cafs, with
      made-up people sorted by given name and cut at the paper's sizes. The paper says that it cuts
      by surname, but then every join would be empty.
    paper: {a: 2426, e: 3795, g: 4095, k: 4419, v: 2902}
    tolerance: 10%
    evidence: prediction
    control: {k: backend.buckets=32, v: backend.buckets=32, else: backend.bit_array_filter=false}
  himod.result-rows:
    where: Table 1
    claim: Rows in the results of the five joins.
    paper: {a: 355, e: 919, g: 902, k: 846, v: 205}
    tolerance: 25%
    evidence: construction
    ours: {a: 250, v: 120.5}
    reason: >-
      The paper's people are not published. Two of ours share a surname 8 times in 10,000 wherever the
      cut falls. In the paper's one sample that is 8 to 10 times in rows e to k, and 12 in a and v.
  himod.nested-loop:
    where: Table 1
    claim: Pairs that a nested loop compares for the five joins, here on the host alone.
    paper: {a: 293415, e: 905692, g: 997951, k: 1018992, v: 170607}
    tolerance: exact
    evidence: construction
  himod.readings:
    where: section III
    claim: >-
      No key is read more than five times. Ours is the mean with only two buckets a level, which
      drives every key as deep as it can go.
    paper: 5
    tolerance: at most
    evidence: construction
  himod.no-screening:
    where: section II
    claim: >-
      Five coders make a final comparison of keys unnecessary. Ours is the false pairs that reach the
      host when bay-0 to bay-9 are joined with bay-p to bay-y.
    paper: 0
    tolerance: exact
    evidence: construction
    ours: 10
    reason: >-
      The ROMs see six bits of a character, so 0 and p collide in all five coders. Even ideal coders
      give 40 bits, or about one false pair among a million keys by a million.
  himod.back-ends:
    where: section VI
    claim: >-
      Speed may grow in proportion to the back-ends. Ours is the speed-up over one, on the workload
      sparse.
    paper: {2: 2, 4: 4}
    tolerance: 25%
    evidence: prediction
    control: backend.count=1
    ours: {2: 1.083, 4: 1.173}
    reason: >-
      The back-ends share one bus, which four of them saturate, and one of them hashes both relations
      before the others can start.
  himod.beats-hash-join:
    where: section V
    claim: >-
      The algorithm may beat the hash join, which the paper does not measure. Ours is the time of the
      host's hash join over that of HIMOD, and over that of the algorithm on the host alone.
    paper: {hardware: 1, software: 1}
    tolerance: above
    evidence: prediction
    control: {hardware: backend.type=software, software: host.algorithm=sort-merge}
    ours: {software: 0.424}
    reason: >-
      On one processor the algorithm hashes most tuples two or three times, and the hash join once.
      The gain comes from the coprocessor.

Shin and Meltzer, survey:
  himod.hash-cycles:
    where: section 4
    claim: A hash address takes three cycles at 20 MHz. Ours is the coders' busy time for each key.
    paper: 3
    tolerance: exact
    evidence: construction
  survey.table1:
    where: Table 1
    claim: >-
      The mean square deviation (MSD) of 1,024 numeric keys in 256 buckets, where a random function
      gives 4. All our MSDs are means of seeds 1 to 20.
    paper:
      mapping: 4.07
      additive-mapping: 3.58
      shift-fold-loading: 3.81
      hu-tucker: 3.70
    tolerance: 25%
    evidence: construction
  survey.arithmetic:
    where: Table 1
    claim: The MSD of three arithmetic methods on the numeric keys.
    paper: {multiplicative: 12.49, radix: 12.36, random: 9.79}
    tolerance: 25%
    evidence: fitted
    ours: {multiplicative: 3.92, radix: 4.21, random: 4.43}
    reason: >-
      Built as the survey describes them, all three spread these keys as a random function does. The
      cause of its figures is not known. It names no generator for the random method.
  survey.pearson:
    where: Table 1
    claim: The MSD of Pearson's method on the two sets of names and the numeric keys.
    paper: {rcn: 20.63, gcn: 21.23, rns: 21.15}
    tolerance: 25%
    evidence: {rns: fitted, else: prediction}
    control: type=division divisor=128
    ours: {rcn: 3.96, gcn: 3.92, rns: 4.04}
    reason: >-
      Look-ups in a permutation spread keys as a random function does. An MSD of 20 on every set is what
      a function gives that reaches only half the buckets, which suggests a lost bit in the survey's
      program.
  survey.digit-analysis:
    where: Table 1
    claim: The MSD of digit analysis on the same three sets, with keys encoded in 2 bytes and in 4.
    paper:
      2-bytes: {rcn: 4.32, gcn: 4.07, rns: 3.84}
      4-bytes: {rcn: 3.80, gcn: 4.70, rns: 19.74}
    tolerance: 25%
    evidence: {4-bytes: {rns: fitted}, else: construction}
    ours:
      2-bytes: {rcn: 5.72, gcn: 5.63}
      4-bytes: {rns: 13.63}
    reason: The result depends on the keys and on the bits that are kept. The survey lists neither.
  survey.table3:
    where: Table 3
    claim: The MSD of fold-shifting on the numeric keys, by rotations and address bits.
    paper:
      fs-0-10-20-30: {bits-1-8: 3.44, bits-9-16: 4.58, bits-17-24: 4.41, bits-25-32: 3.56}
      fs-0-11-22-25: {bits-1-8: 3.51, bits-9-16: 4.19, bits-17-24: 4.88, bits-25-32: 3.94}
      fs-0-12-17-29: {bits-1-8: 4.02, bits-9-16: 4.98, bits-17-24: 20.70, bits-25-32: 3.69}
      fs-0-13-18-31: {bits-1-8: 20.05, bits-9-16: 21.16, bits-17-24: 20.13, bits-25-32: 4.16}
      fs-0-15-22-29: {bits-1-8: 53.02, bits-9-16: 20.64, bits-17-24: 21.60, bits-25-32: 21.00}
    tolerance: 25%
    evidence:
      fs-0-10-20-30: construction
      fs-0-11-22-25: construction
      fs-0-12-17-29: {bits-17-24: fitted, else: construction}
      fs-0-13-18-31: {bits-25-32: construction, else: fitted}
      fs-0-15-22-29: fitted
  survey.table4:
    where: Table 4
    claim: The MSD of division on the numeric keys, by divisor.
    paper: {241: 4.48, 242: 21.91, 243: 4.98, 244: 21.00, 245: 4.95, 246: 21.02, 247: 4.49,
            248: 20.51, 249: 4.21, 250: 20.73, 251: 4.34, 252: 20.48, 253: 4.92, 254: 93.72,
            255: 107.82, 256: 502.54, 257: 122.99, 258: 93.13, 259: 4.10, 260: 20.28, 261: 3.95,
            262: 21.38, 263: 4.68}
    tolerance: 25%
    evidence: {241: construction, 243: construction, 245: construction, 247: construction,
               249: construction, 251: construction, 253: construction, 259: construction,
               261: construction, 263: construction, else: fitted}
  survey.table5:
    where: Table 5
    claim: The MSD of fold-boundary on the numeric keys.
    paper: {bits-11-18: 53.02, bits-12-19: 53.86, bits-13-20: 56.23}
    tolerance: 25%
    evidence: fitted
  survey.table6:
    where: Table 6
    claim: The MSD of midsquare on the numeric keys, with bits counted from the top of the low word.
    paper: {bits-11-18: 68.55, bits-12-19: 72.52, bits-13-20: 88.91}
    tolerance: 25%
    evidence: fitted
  survey.even-digits:
    where: Tables 3 and 4
    claim: >-
      Some coders spread random numeric keys badly. Ours is the MSD on evenly random digits, for bits
      1 to 8 of FS(0,13,18,31) and for division by 242.
    paper: {fs: 20.05, division: 21.91}
    tolerance: 25%
    evidence: prediction
    control: type=division divisor=256
    ours: {fs: 4, division: 4.92}
    reason: >-
      The survey's keys cannot have been evenly random. Those of a 16-bit congruential generator,
      which the other rows use, give its tables. The generator is inferred from that fit.

Kitsuregawa et al., 1983:
  grace.join-time:
    where: section 5
    claim: >-
      A join takes O((N+M)/K). Ours are least-squares exponents of the operate phase, over 6 sizes from
      27,500 Wisconsin tuples to 110,000 on 4 banks, and 6 counts of banks from 1 to 8 with 55,000.
    paper: {size: 1, banks: -1}
    tolerance: 15%
    evidence: prediction
    control: {size: machine=cellular, banks: processors.count=2}
    ours: {size: 0.81}
    reason: >-
      A join takes 0.1 to 0.3 s more than (N+M)/K tuple times at any of these sizes. The law allows such
      a constant, but it lowers the exponent.
  grace.cellular-time:
    where: section 1
    claim: >-
      A cellular machine takes O(NM/K). Ours are the exponents over 5 sizes from 7,700 tuples to 26,400
      on 4 cells, and from 1 cell to 8 with 11,000.
    paper: {size: 2, banks: -1}
    tolerance: 15%
    evidence: construction
  grace.bucket-time:
    where: section 4.1
    claim: >-
      A bucket takes about two tuple times for each tuple. Ours are means: for a sorter alone with 100,
      200 and so on to 4,000, and for the processors' gathering and emitting in the 4 smallest joins.
    paper: {sorter: 2, machine: 2}
    tolerance: 15%
    evidence: {sorter: construction, machine: prediction}
    control: tune_to_sorter=false
    ours: {sorter: 2.38}
    reason: Two holds at a power of two. Just past one it is nearly three, which tuning avoids.
  grace.gap:
    where: section 4.1
    claim: >-
      Buffer loops leave almost no gap between records. Ours is the chips' gap time over their
      transfer time, at the worst of the same 4 joins.
    paper: 0
    tolerance: 0.1
    evidence: prediction
    control: memory.buffer_loops=false
  grace.features:
    where: section 4.1
    claim: >-
      Buffer loops, flat distribution and size tuning keep the pipeline full. Ours is the operate
      phase without each over that with it, at the least of 5 sizes of skewed, 14,000 to 48,000 tuples.
    paper: {buffer-loops: 1, flat-distribution: 1, bucket-tuning: 1}
    tolerance: above
    evidence: prediction
    control:
      buffer-loops: memory.buffer_loops=false
      flat-distribution: memory.modules=1
      bucket-tuning: bucket_tuning=false
    ours: {flat-distribution: 0.974, bucket-tuning: 0.845}
    reason: >-
      At these sizes, filling the banks in turn is within 3% of flat distribution either way. Tuning
      loses at all five, though less as they grow.
  grace.hidden-hashing:
    where: section 5
    claim: >-
      An intermediate result needs no hashing phase. Ours is how often a three-way join reads each
      operand tuple from the banks, intermediate ones included.
    paper: 1
    tolerance: exact
    evidence: construction
  grace.converging-overflows:
    where: section 3.2
    claim: >-
      Bucket converging overflows banks. Ours is the fewest tuples that overflow when keys with a Zipf
      exponent of 2 fill 8 banks to 4 levels from 43% to 70%.
    paper: 0
    tolerance: above
    evidence: prediction
    control: memory.modules=1 memory.loop_length=512
  grace.spreading-fits:
    where: section 3.2
    claim: >-
      Bucket spreading overflows none. Ours is the largest share of any bank's pages that GRACE uses in
      the same 4 joins. A bank must be full to overflow.
    paper: 1
    tolerance: below
    evidence: prediction
    control: machine=converging

Bratbergsengen, 1984:
  bratbergsengen.time:
    where: sections 2 to 5
    claim: >-
      The formulas give a join's time. Ours is the simulated time over the formula's, at the worst of 6
      volumes from 0.5 to 6.4 MB, split evenly or 1 to 9, in 16 pages of 4 KiB. The paper leaves out
      the result, so here no keys match.
    paper:
      even: &methods {nested-loop: 1, sort-merge: 1, partition-hash: 1, partition-hash-filter: 1}
      uneven: *methods
    tolerance: 15%
    evidence:
      even: &kinds {nested-loop: construction, else: prediction}
      uneven: *kinds
    control:
      even: &rivals {partition-hash: algorithm=sort-merge, else: algorithm=partition-hash}
      uneven: *rivals
    ours:
      uneven: {partition-hash: 1.33, partition-hash-filter: 1.33}
    reason: >-
      The formula leaves out the hash that finds a record's list in the last pass. At the least volume
      nothing is split, so that hash adds a third. The other five volumes are within the tolerance.
  bratbergsengen.stages:
    where: figure 2
    claim: >-
      Making 7 partitions takes 10/7 stages 5 ways at a time, and 13/7 stages 3 ways at a time. Ours
      is how often the mean record is moved.
    paper: {5-ways: 1.429, 3-ways: 1.857}
    tolerance: 2%
    evidence: construction
  bratbergsengen.overflow:
    where: section 4
    claim: >-
      The percentage of partitions that overflow, by their size in records and the fill factor in
      percent. Ours is of 400 partitions, from 10 seeds.
    paper:
      size-40: {fill-90: 22, fill-100: 44}
      size-160: {fill-90: 10, fill-100: 46}
    tolerance: 9
    evidence: construction
  bratbergsengen.table1:
    where: Table 1
    claim: >-
      Table volumes that w stages of filtered splitting read and write, at a filter density of d
      percent. The paper does not say how many ways it splits. Ours splits 4.
    paper:
      w1: {d20: 3.2, d50: 3.4, d100: 3.6}
      w2: {d20: 4.4, d50: 5.0, d100: 5.9}
      w3: {d20: 4.3, d50: 5.3, d100: 6.7}
    tolerance: 0.1
    evidence: {w1: construction, w3: {d50: construction}, else: prediction}
    control: algorithm=partition-hash
    ours:
      w2: {d20: 3.18, d50: 5.21, d100: 6.13}
      w3: {d20: 4.55, d100: 6.04}
    reason: >-
      The machine stops splitting once the filtered operand fits. That is a stage early for w2.d20 and
      all of w3, so w3.d50 agrees by chance. For the other two, the paper's own formulas with 4 ways
      give 5.2 and 6.0, also more than its table.
  bratbergsengen.table2:
    where: Table 2
    claim: The share of strangers that pass s serial filters with a total density of d percent.
    paper:
      d20: {s1: 0.18, s2: 0.11, s4: 0.09}
      d50: {s1: 0.39, s2: 0.40, s4: 0.56}
      d100: {s1: 0.63, s2: 0.75, s4: 0.93}
    tolerance: 0.02
    evidence: construction
  bratbergsengen.beats-sort-merge:
    where: figures 6 and 7
    claim: >-
      Partitioning always beats sort-merge. Ours is its least speed-up in 2, 16, 128 and 512 pages.
    paper: {even: 1, uneven: 1}
    tolerance: above
    evidence: prediction
    control: algorithm=nested-loop
  bratbergsengen.transfers:
    where: the comparison of methods
    claim: With w stages, sort-merge transfers (3+2w)/(1+2w) times as many pages as partitioning.
    paper: {w0: 3, w1: 1.66, w2: 1.40}
    tolerance: 10%
    evidence: prediction
    control: {w0: algorithm=sort-merge, else: algorithm=nested-loop}
  bratbergsengen.nested-loop-wins:
    where: figure 9
    claim: >-
      Nested loop is best until the smaller operand fills so many workspaces. Ours is the most whole
      ones at which it is no slower than partitioning.
    paper: {even: 3, uneven: 2}
    tolerance: exact
    evidence: prediction
    control: algorithm=sort-merge
  bratbergsengen.filter-gain:
    where: the comparison of methods
    claim: >-
      Filters gain up to about 4 times, most with few pages. Ours is the largest gain in 2, 4 and 16
      pages.
    paper: {even: 4, uneven: 4}
    tolerance: 25%
    evidence: prediction
    control: algorithm=partition-hash
    ours: {even: 6.59, uneven: 9.13}
    reason: >-
      The gain depends on the filter's size, which the paper does not give. With our 8 KiB and 2 pages,
      its formulas also give more: 6.1 and 8.3.
  bratbergsengen.best-pages:
    where: figures 11 and 12
    claim: >-
      Partitioning is fastest with the workspace cut into 8 pages. Ours is the best power of two from
      2 to 64.
    paper: {128-kb: 8, 512-kb: 8}
    tolerance: exact
    evidence: prediction
    control: algorithm=nested-loop

Copperline's timings of a real MC68030:
  mc68030.registers:
    where: accelprobe.asm
    claim: >-
      Clocks for a round of a DBRA loop on an Amiga 4000 at 25 MHz, with both caches on: empty, with a
      MOVE between registers, and with MULU.W.
    paper: {empty: 6.01, move: 8.03, multiply: 36.02}
    tolerance: 5%
    evidence: construction
  mc68030.memory:
    where: accelprobe.asm
    claim: >-
      The same in the board's RAM: a read that misses, a write, and MOVEM of 11 registers to the stack
      and back. The wait states are not published; our 3 are fitted to the read.
    paper: {read: 18.02, write: 12.00, movem: 120.1}
    tolerance: 5%
    evidence: fitted
  mc68030.calls:
    where: accelprobe.asm
    claim: >-
      The same with a call and RTS, the stack in chip RAM. Our 1 wait state is fitted. That RAM is
      slower, so the real processor hides more of a write than its tables say.
    paper: {bsr: 21.08, jsr: 21.07}
    tolerance: 5%
    evidence: fitted
  mc68030.trap:
    where: accelprobe.asm
    claim: The same with TRAP and RTE, the stack in the board's RAM.
    paper: 64.1
    tolerance: 5%
    evidence: fitted
    ours: 48
    reason: >-
      The tables give 42 clocks before wait states. We write the frame as two long words and read it
      and the vector from the data cache; the real processor may use more bus cycles.
