//! A sandbox's life, commands, files, traffic and token.

use crate::world::*;
use createos::*;
use reqwest::Method;
use serde_json::json;
use std::time::Duration;

#[tokio::test]
async fn lives_from_create_to_destroy() -> Outcome {
    let world = World::new().await?;
    let sandbox = world.sandbox().await?;
    sandbox.shell("echo kept > /note").await?;

    sandbox.pause().await?;
    assert_eq!(sandbox.status().as_str(), SandboxStatus::PAUSING);
    sandbox.wait_until_paused(default()).await?;
    let fork = sandbox.fork(default()).await?;
    fork.wait_until_running(default()).await?;
    assert_eq!(stdout(&fork, "cat /note").await?, "kept\n");
    sandbox.resume().await?;
    sandbox.wait_until_running(default()).await?;
    assert!(sandbox.data().last_resumed_at.is_some());
    sandbox.destroy().await?;
    sandbox.wait_until_destroyed(default()).await?;

    let running = ListSandboxesOptions { status: Some(SandboxStatus::RUNNING.into()), ..default() };
    assert_eq!(world.client.sandboxes(running).await?.iter().map(Instance::id).collect::<Vec<_>>(), [fork.id()]);
    assert_eq!(world.client.who_am_i().await?.stats.total, 2);
    Ok(())
}

#[tokio::test]
async fn is_found_and_changed() -> Outcome {
    let world = World::new().await?;
    let request = CreateSandboxRequest { name: Some("first".into()), ..small("devbox:1") };
    let sandbox = world.client.create_sandbox_with(request, &default()).await?;
    let found = world.client.sandbox_by_ip(&sandbox.ip_address().ok_or("no address")?).await?;
    let key = format!("ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAI{}", "A".repeat(43));

    sandbox.set_auto_pause(Some(Duration::from_secs(600))).await?;
    assert_eq!(sandbox.add_ssh_public_keys(vec![key]).await?, 1);
    assert_eq!(sandbox.resize(20480).await?.disk_mib, 20480);

    found.refresh().await?;
    assert_eq!(found.name().as_deref(), Some("first"));
    assert_eq!(found.data().auto_pause_after_seconds, Some(600));
    assert_eq!(world.client.sandbox(&sandbox.id()).await?.data(), found.data());
    Ok(())
}

#[tokio::test]
async fn runs_and_streams_commands() -> Outcome {
    let world = World::new().await?;
    let sandbox = world.sandbox().await?;
    let sh = |script| RunCommandRequest { command: "sh".into(), arguments: strings(&["-c", script]), ..default() };
    let two_lines = ExecOptions { standard_input: Some("a\nb\n".into()), ..default() };

    let mut stream = sandbox.stream_command(sh("echo a; sleep 6"), default()).await?;
    let mut kinds = Vec::new();
    while let Some(event) = stream.next().await? {
        kinds.push(event.kind.0);
    }

    assert_eq!(kinds, ["stdout", "heartbeat", "exit"]);
    assert_eq!(sandbox.run_command(sh("exit 3"), default()).await?.result.exit_code, 3);
    assert_eq!(sandbox.shell_with("wc -l", two_lines).await?.result.standard_output, "2\n");
    assert!(matches!(sandbox.shell("exit 3").await, Err(Error::Command(_))));
    Ok(())
}

#[tokio::test]
async fn moves_files() -> Outcome {
    let world = World::new().await?;
    let files = world.sandbox().await?.files();
    let content: Vec<u8> = (0..=255).cycle().take(256_000).collect();

    files.upload("/data/a b.bin", content.clone(), &default()).await?;

    assert_eq!(files.download("/data/a b.bin", &default()).await?.bytes().await?, content);
    Ok(())
}

#[tokio::test]
async fn meters_and_restricts_traffic() -> Outcome {
    let world = World::new().await?;
    let sandbox = world.sandbox().await?;
    let traffic = format!("sandboxes/{}/traffic", sandbox.id());

    world.control(Method::POST, &traffic, Some(json!({"egress_bytes": "6GiB"}))).await?;
    sandbox.set_egress(strings(&["good.example"])).await?;

    assert!(sandbox.bandwidth().await?.capped);
    assert_eq!(sandbox.recharge_bandwidth(1000).await?.remaining_bytes, 1000);
    assert_eq!(sandbox.egress().await?.rules, ["good.example"]);
    Ok(())
}

#[tokio::test]
async fn serves_a_preview() -> Outcome {
    let world = World::new().await?;
    let sandbox = world.sandbox().await?;
    sandbox.set_ingress(true).await?;

    sandbox.shell("mkdir /site; echo hi > /site/a; nohup python3 -m http.server 80 -d /site >/dev/null 2>&1 &").await?;
    sandbox.wait_for_port(None, 80, Duration::from_secs(30)).await?;

    let url = sandbox.preview_url(80)?;
    assert!(url.as_str().starts_with(&base_url()));
    assert_eq!(direct().build()?.get(format!("{url}/a")).send().await?.text().await?, "hi\n");
    Ok(())
}

#[tokio::test]
async fn token_works_until_it_is_rotated() -> Outcome {
    let world = World::new().await?;
    let sandbox = world.sandbox().await?;
    let holder = sandbox.with_access_token(&sandbox.create_access_token().await?.token)?;

    assert_eq!(stdout(&holder, "echo in").await?, "in\n");
    sandbox.rotate_access_token().await?;

    assert_eq!(refusal(holder.refresh().await).status, 401);
    assert!(sandbox.get_access_token().await?.rotated_at.is_some());
    assert!(!sandbox.disable_access_token().await?.enabled);
    Ok(())
}
