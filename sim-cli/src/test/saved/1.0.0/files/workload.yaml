relations:
  stock: {file: stock.csv}
  sales: {file: sales.tsv}
query:
  join:
    source: stock
    target: {select: {from: sales, where: sold > 500}}
    on: item
