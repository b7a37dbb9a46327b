extends: workload.yaml
sql: >-
  select year(added) as since, count(*) as parts, sum(price * sold) as worth
  from stock left join sales using (part)
  where name like '%t%' or exists (select * from sales other where other.sold < price)
  group by year(added) order by 1 desc
