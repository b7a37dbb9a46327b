# The eight tables of TPC-H at scale factor 0.01 times the scale, for a query given with --sql.
#
# Only the tables that a query names are generated.
relations:
  lineitem: {generate: tpch, table: lineitem}
  orders: {generate: tpch, table: orders}
  customer: {generate: tpch, table: customer}
  part: {generate: tpch, table: part}
  partsupp: {generate: tpch, table: partsupp}
  supplier: {generate: tpch, table: supplier}
  nation: {generate: tpch, table: nation}
  region: {generate: tpch, table: region}
sql: >-
  select n_name, count(*) as customers from customer join nation on c_nationkey = n_nationkey
  group by n_name order by 2 desc, 1
