relations:
  stock: {file: stock.csv, comment: "#", null_values: [NA], columns: {price: decimal, added: date}}
  sales: {file: sales.csv, columns: {sold: int}}
query:
  sort:
    from:
      union_all:
        - compute:
            from: {left_join: {source: stock, target: sales, on: part, where: sold > 1}}
            columns: {what: upper(name), worth: price * sold}
        - compute:
            from: {antijoin: {source: sales, target: stock, on: part}}
            columns: {what: "'unknown'", worth: sold / 4}
    by: [worth desc nulls last]
    limit: 6
