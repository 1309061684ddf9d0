package dev.createosemu.internal.http.server;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.http.Context;
import io.javalin.http.servlet.DefaultTasks;
import io.javalin.http.servlet.JavalinServlet;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;

/** Gives each request to its port's responder, and takes up those that were postponed. */
final class ExchangeServlet extends HttpServlet {
  private static final long serialVersionUID = 1;
  private static final String POSTPONED = "createos.postponed";

  private final transient JavalinServlet javalin =
      new JavalinServlet(
          Javalin.create(
                  config -> {
                    config.startup.startupWatcherEnabled = false;
                    config.http.compressionStrategy = CompressionStrategy.NONE;
                    config.routes.before(ExchangeServlet::begin);
                    // The later stages would each match the path again, and find no handler.
                    config.unsafe.servletRequestLifecycle =
                        List.of(DefaultTasks.INSTANCE.getBEFORE());
                  })
              .unsafe);

  private final transient RequestThreads threads;

  ExchangeServlet(RequestThreads threads) {
    this.threads = threads;
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws ServletException, IOException {
    if (request.getDispatcherType() == DispatcherType.ASYNC) {
      var exchange = (Exchange) request.getAttribute(POSTPONED);
      request.removeAttribute(POSTPONED);
      serve(exchange, exchange.waiting().resume());
    } else {
      if (!request.getMethod().equals("GET")) {
        threads.callRelief();
      }
      javalin.service(request, response);
    }
    // Only now, because Javalin completes a request that it finds suspended.
    if (request.getAttribute(POSTPONED) instanceof Exchange exchange) {
      exchange.waiting().suspend(request.startAsync());
    }
  }

  private static void begin(Context context) {
    var exchange = new Exchange(context);
    serve(exchange, exchange.port().responder());
  }

  private static void serve(Exchange exchange, Responder responder) {
    try {
      responder.respond(exchange);
      if (exchange.waiting().isPostponed()) {
        exchange.context().attribute(POSTPONED, exchange);
      } else {
        exchange.finish();
      }
    } catch (IOException brokenOrGone) {
      exchange.refuseBrokenRequest();
    } catch (Error evenRefusingFailed) {
      // Javalin would hide it, or try for ever to handle it.
      exchange.abort();
    }
  }
}
