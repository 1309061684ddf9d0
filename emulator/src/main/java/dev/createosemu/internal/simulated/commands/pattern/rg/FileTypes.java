package dev.createosemu.internal.simulated.commands.pattern.rg;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.NotSupported;
import java.util.ArrayList;
import java.util.List;

/** Applies {@code -t} and {@code -T}, for the commoner of ripgrep's types. */
final class FileTypes {
  /** A type's names, and then the globs of its files. */
  private static final String TABLE =
      """
      c *.{[chH],[chH].in,cats}
      cmake *.cmake CMakeLists.txt
      config *.{cfg,conf,config,ini}
      cpp *.{[ChH],[ch]pp,[ch]xx,cc,hh} *.{[ChH],[ch]pp,[ch]xx,cc,hh}.in *.inl
      cs|csharp *.cs
      css *.{css,scss}
      csv *.csv
      dart *.dart
      docker *Dockerfile*
      elixir *.{eex,ex,exs,heex,leex,livemd}
      go *.go
      gradle *.{gradle,gradle.kts} gradle-wrapper.* gradle.properties gradlew gradlew.bat
      graphql *.{graphql,graphqls}
      h *.{h,hh,hpp}
      html *.{ejs,htm,html}
      java *.{java,jsp,jspx,properties}
      js *.{cjs,js,jsx,mjs,vue}
      json *.{json,sarif} composer.lock
      jsonl *.jsonl
      jupyter *.{ipynb,jpynb}
      kotlin *.{kt,kts}
      lock *.lock package-lock.json
      log *.log
      lua *.lua
      make *.{mak,mk} {[Gg][Nn][Uu]m,[Mm]}akefile {[Gg][Nn][Uu]m,[Mm]}akefile.{am,in}
      markdown|md *.{markdown,md,mdown,mdwn,mdx,mkd,mkdn}
      php *.{php,php[34578],pht,phtml}
      protobuf *.proto
      py|python *.{py,pyi}
      r *.{R,Rmd,Rnw,r}
      rst *.rst
      ruby *.{gemspec,rb,rbw} .irbrc Gemfile Rakefile config.ru
      rust *.rs
      sass *.{sass,scss}
      scala *.{sbt,scala}
      sh *.{bash,bashrc,csh,cshrc,ksh,kshrc,sh,tcsh,zsh} .{login,logout,tcshrc} \
      .{bash_login,bash_logout,bash_profile,profile,zlogin,zlogout,zprofile,zshenv,zshrc} \
      {bash_login,bash_logout,bash_profile,bashrc,profile,zlogin,zlogout,zprofile,zshenv,zshrc}
      sql *.{psql,sql}
      svelte *.svelte
      swift *.swift
      toml *.toml Cargo.lock
      ts|typescript *.{cts,mts,ts,tsx}
      txt *.txt
      vue *.vue
      xml *.{dtd,rng,sch,xhtml,xjb,xml,xml.dist,xsd,xsl,xslt}
      yaml *.{yaml,yml}
      zig *.zig
      """;

  private final List<PathRule> rules = new ArrayList<>();
  private final boolean selects;

  FileTypes(Invocation call) {
    for (Arguments.Given option : call.args().given()) {
      if (option.is("t") || option.is("T")) {
        for (String glob : globs(option.value())) {
          PathRule.parse(call.process(), (option.is("T") ? "!" : "") + glob, false)
              .ifPresent(rules::add);
        }
      }
    }
    selects = call.args().has("t");
  }

  Inclusion on(String name) {
    PathRule rule = PathRule.lastMatch(rules, name, false);
    if (rule == null) {
      return selects ? Inclusion.EXCLUDE : Inclusion.NONE;
    }
    return rule.isNegated() ? Inclusion.EXCLUDE : Inclusion.INCLUDE;
  }

  private static List<String> globs(String type) {
    return TABLE
        .lines()
        .map(line -> List.of(line.split(" ", -1)))
        .filter(words -> List.of(words.get(0).split("\\|", -1)).contains(type))
        .map(words -> words.subList(1, words.size()))
        .findFirst()
        .orElseThrow(
            () ->
                new NotSupported(
                    "the file type '"
                        + type
                        + "' is unrecognized, or not supported by the emulator"));
  }
}
