package dbmsim.configs.input.generate;

import dbmsim.core.relation.Digits;
import dbmsim.core.relation.Relation;
import io.trino.tpch.Customer;
import io.trino.tpch.CustomerGenerator;
import io.trino.tpch.Distributions;
import io.trino.tpch.GenerateUtils;
import io.trino.tpch.LineItem;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.Nation;
import io.trino.tpch.NationGenerator;
import io.trino.tpch.Order;
import io.trino.tpch.OrderGenerator;
import io.trino.tpch.Part;
import io.trino.tpch.PartGenerator;
import io.trino.tpch.PartSupplier;
import io.trino.tpch.PartSupplierGenerator;
import io.trino.tpch.Region;
import io.trino.tpch.RegionGenerator;
import io.trino.tpch.Supplier;
import io.trino.tpch.SupplierGenerator;
import java.math.BigDecimal;
import java.util.function.Consumer;

/** Stores what Trino's port of TPC-H's {@code dbgen} makes. Only a run that needs rows loads it. */
final class TpchRows {
  private static final Distributions WORDS = Distributions.getDefaultDistributions();
  private static final TpchText TEXT = new TpchText(WORDS);

  private final Relation relation;
  private int row;
  private int column;

  private TpchRows(TpchTable table) {
    relation = new Relation(table.schema());
  }

  static Relation of(TpchTable table, double factor) {
    TpchRows rows = new TpchRows(table);
    return switch (table) {
      case LINEITEM -> rows.fill(new LineItemGenerator(factor, 1, 1, WORDS, TEXT), rows::lineItem);
      case ORDERS -> rows.fill(new OrderGenerator(factor, 1, 1, WORDS, TEXT), rows::order);
      case CUSTOMER -> rows.fill(new CustomerGenerator(factor, 1, 1, WORDS, TEXT), rows::customer);
      case PART -> rows.fill(new PartGenerator(factor, 1, 1, WORDS, TEXT), rows::part);
      case PARTSUPP -> rows.fill(new PartSupplierGenerator(factor, 1, 1, TEXT), rows::offer);
      case SUPPLIER -> rows.fill(new SupplierGenerator(factor, 1, 1, WORDS, TEXT), rows::supplier);
      case NATION -> rows.fill(new NationGenerator(WORDS, TEXT), rows::nation);
      case REGION -> rows.fill(new RegionGenerator(WORDS, TEXT), rows::region);
    };
  }

  private <E> Relation fill(Iterable<E> entities, Consumer<E> fields) {
    for (E entity : entities) {
      row = relation.addBlank();
      column = 0;
      fields.accept(entity);
    }
    return relation;
  }

  private void lineItem(LineItem lineItem) {
    integer(lineItem.getOrderKey());
    integer(lineItem.getPartKey());
    integer(lineItem.getSupplierKey());
    integer(lineItem.getLineNumber());
    integer(lineItem.getQuantity());
    hundredths(lineItem.getExtendedPriceInCents());
    hundredths(lineItem.getDiscountPercent());
    hundredths(lineItem.getTaxPercent());
    text(lineItem.getReturnFlag());
    text(lineItem.getStatus());
    text(GenerateUtils.formatDate(lineItem.getShipDate()));
    text(GenerateUtils.formatDate(lineItem.getCommitDate()));
    text(GenerateUtils.formatDate(lineItem.getReceiptDate()));
    text(lineItem.getShipInstructions());
    text(lineItem.getShipMode());
    text(lineItem.getComment());
  }

  private void order(Order order) {
    integer(order.getOrderKey());
    integer(order.getCustomerKey());
    text(String.valueOf(order.getOrderStatus()));
    hundredths(order.getTotalPriceInCents());
    text(GenerateUtils.formatDate(order.getOrderDate()));
    text(order.getOrderPriority());
    text(order.getClerk());
    integer(order.getShipPriority());
    text(order.getComment());
  }

  private void customer(Customer customer) {
    integer(customer.getCustomerKey());
    text(customer.getName());
    text(customer.getAddress());
    integer(customer.getNationKey());
    text(customer.getPhone());
    hundredths(customer.getAccountBalanceInCents());
    text(customer.getMarketSegment());
    text(customer.getComment());
  }

  private void part(Part part) {
    integer(part.getPartKey());
    text(part.getName());
    text(part.getManufacturer());
    text(part.getBrand());
    text(part.getType());
    integer(part.getSize());
    text(part.getContainer());
    hundredths(part.getRetailPriceInCents());
    text(part.getComment());
  }

  private void offer(PartSupplier offer) {
    integer(offer.getPartKey());
    integer(offer.getSupplierKey());
    integer(offer.getAvailableQuantity());
    hundredths(offer.getSupplyCostInCents());
    text(offer.getComment());
  }

  private void supplier(Supplier supplier) {
    integer(supplier.getSupplierKey());
    text(supplier.getName());
    text(supplier.getAddress());
    integer(supplier.getNationKey());
    text(supplier.getPhone());
    hundredths(supplier.getAccountBalanceInCents());
    text(supplier.getComment());
  }

  private void nation(Nation nation) {
    integer(nation.getNationKey());
    text(nation.getName());
    integer(nation.getRegionKey());
    text(nation.getComment());
  }

  private void region(Region region) {
    integer(region.getRegionKey());
    text(region.getName());
    text(region.getComment());
  }

  private void integer(long value) {
    relation.schema().column(column++).setInteger(relation.page(row), relation.start(row), value);
  }

  private void hundredths(long value) {
    text(Digits.text(BigDecimal.valueOf(value, 2)));
  }

  private void text(String value) {
    relation.schema().column(column++).setText(relation.page(row), relation.start(row), value);
  }
}
