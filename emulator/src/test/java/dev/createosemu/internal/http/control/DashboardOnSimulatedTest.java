package dev.createosemu.internal.http.control;

import dev.createosemu.testing.Api;

class DashboardOnSimulatedTest extends DashboardOnRuntimeContract {
  DashboardOnSimulatedTest() {
    super(new Api());
  }
}
