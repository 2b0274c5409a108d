package org.example.shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Locale;
import org.junit.jupiter.api.Test;

/** Each of these passes alone, but two leave state behind that breaks {@link #printsAReceipt}. */
class ShopTests {
  private static String price(double amount) {
    return String.format("%.2f", amount) + " " + System.getProperty("currency", "EUR");
  }

  @Test
  void roundsDown() {
    assertEquals('1', price(1.994).charAt(0));
  }

  @Test
  void usesACommaInGermany() {
    Locale.setDefault(Locale.GERMANY);
    assertEquals(',', price(1.5).charAt(1));
  }

  @Test
  void roundsUp() {
    assertEquals('2', price(1.996).charAt(0));
  }

  @Test
  void showsRefundsAsNegative() {
    assertEquals('-', price(-3).charAt(0));
  }

  @Test
  void takesAnotherCurrency() {
    System.setProperty("currency", "CHF");
    assertEquals("CHF", price(1).substring(5));
  }

  @Test
  void showsZero() {
    assertEquals('0', price(0).charAt(0));
  }

  @Test
  void printsAReceipt() {
    assertEquals("9.50 EUR", price(9.5));
  }
}
