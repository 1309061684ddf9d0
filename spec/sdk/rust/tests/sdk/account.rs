//! The client itself, and what an account owns beside its sandboxes.

use crate::world::*;
use createos::*;
use reqwest::Method;
use serde_json::json;
use std::time::Duration;

#[tokio::test]
async fn reads_the_probes_and_the_catalog() -> Outcome {
    let world = World::new().await?;
    let client = &world.client;

    assert!(client.health().await?.up);
    assert!(client.readiness().await?.ready);
    assert_eq!(client.shapes().await?[0].cpu_quota_pct, 25);
    assert_eq!(client.root_file_systems().await?.default, "devbox:1");
    assert_eq!(client.hosts().await?[0].status.as_str(), HostStatus::ACTIVE);
    Ok(())
}

#[tokio::test]
async fn takes_its_url_and_key_from_the_environment() -> Outcome {
    let world = World::new().await?;
    // SAFETY: the other tests wait for their turn, or read the environment only through std, which locks it.
    unsafe {
        std::env::set_var("CREATEOS_SANDBOX_BASE_URL", base_url());
        std::env::set_var("CREATEOS_API_KEY", "alice");
        std::env::set_var("NO_PROXY", "127.0.0.1,localhost");
    }

    let client = Client::from_env()?;

    assert_eq!(client.base_url().as_str(), base_url() + "/");
    assert_eq!(client.who_am_i().await?.user_id, world.client.who_am_i().await?.user_id);
    Ok(())
}

#[tokio::test]
async fn uses_a_worlds_own_key_only_at_its_url() -> Outcome {
    let world = World::new().await?;
    let other = world.control(Method::POST, "worlds", None).await?;
    let (url, key) = (other["base_url"].as_str().ok_or("no URL")?, other["api_key"].as_str().ok_or("no key")?);
    let at = |url: &str| Client::builder().base_url(url).api_key(key).http_client(direct()).build();

    assert_eq!(stdout(&at(url)?.create_sandbox(small("devbox:1")).await?, "echo hi").await?, "hi\n");

    let (without_path, name) = url.split_once("/_worlds/").ok_or("no path")?;
    assert!(refusal(at(without_path)?.who_am_i().await).to_string().contains(url));
    world.control(Method::DELETE, &format!("worlds/{name}"), None).await?;
    Ok(())
}

#[tokio::test]
async fn retries_a_503_under_its_own_name() -> Outcome {
    let world = World::new().await?;
    world.control(Method::POST, "faults", Some(json!({"status": 503, "path": "/v1/whoami", "times": 2}))).await?;
    let moment = Duration::from_millis(1);
    let client = Client::builder()
        .base_url(base_url())
        .api_key("alice")
        .http_client(direct())
        .user_agent("sdk-run")
        .timeout(Duration::from_secs(30))
        .retry(RetryOptions { max_retries: 2, base_delay: moment, max_delay: moment })
        .build()?;

    assert_eq!(client.who_am_i().await?.stats.total, 0);

    let journal = world.control(Method::GET, "journal", None).await?;
    assert_eq!(journal.to_string().matches("sdk-run").count(), 3);
    Ok(())
}

#[tokio::test]
async fn shows_the_services_words_for_a_refusal() -> Outcome {
    let world = World::new().await?;

    let refused = refusal(world.client.sandbox("sb_none").await);

    assert_eq!((refused.status.as_u16(), refused.message.as_str()), (404, "sandbox not found"));
    assert!(refused.request_id.is_some());
    Ok(())
}

#[tokio::test]
async fn joins_and_leaves_a_network() -> Outcome {
    let world = World::new().await?;
    let networks = world.client.networks();
    let network = networks.create(NetworkCreateRequest { name: "my-team".into() }).await?;
    let sandbox = world.sandbox().await?;

    sandbox.attach_network(&network.id).await?;

    assert_eq!(networks.get("my-team").await?.members[0].sandbox_id, sandbox.id());
    assert_eq!(networks.list(default()).await?[0].member_count, 1);
    sandbox.detach_network(&network.id).await?;
    networks.delete(&network.id).await?;
    assert_eq!(networks.list(default()).await?, []);
    Ok(())
}

#[tokio::test]
async fn mounts_a_disk() -> Outcome {
    let world = World::new().await?;
    let disks = world.client.disks();
    let credentials = DiskCredentials { access_key: "id".into(), secret_key: "secret".into() };
    let request = DiskCreateRequest {
        name: "my-data".into(),
        kind: DiskKind::S3.into(),
        config: DiskConfig { bucket: "bucket".into(), endpoint: "https://s3.example".into(), ..default() },
        credentials: credentials.clone(),
    };
    let id = disks.create(request).await?.id;
    let sandbox = world.sandbox().await?;

    sandbox.attach_disk(AttachDiskOptions { disk_id: id.clone(), mount_path: "/mnt/a".into(), sub_path: None }).await?;
    sandbox.shell("sleep 1").await?;

    assert_eq!(sandbox.disks(default()).await?[0].mount_status.as_str(), DiskMountStatus::MOUNTED);
    assert_eq!(disks.rotate_credentials("my-data", credentials).await?, disks.get(&id).await?);
    assert!(sandbox.detach_disk(DetachDiskOptions { disk_id: id, mount_path: "/mnt/a".into() }).await?.detached);
    assert!(disks.delete("my-data").await?.deleted);
    assert_eq!(disks.list(default()).await?, []);
    Ok(())
}

#[tokio::test]
async fn builds_a_template() -> Outcome {
    let world = World::new().await?;
    let templates = world.client.templates();
    let dockerfile = "FROM nodeops/sandbox:debian\nRUN echo 1 > /a\n";
    let request = TemplateCreateRequest { name: "tools".into(), dockerfile: dockerfile.into(), base: None };
    let id = templates.create(request).await?.id;

    let mut log = templates.follow_logs(&id, default()).await?;
    let mut last = TemplateLogEvent::default();
    while let Some(event) = log.next().await? {
        last = event;
    }

    assert_eq!((last.final_, last.status.as_str()), (true, TemplateStatus::READY));
    let whole = GetTemplateOptions { include: Some(TemplateInclude::DOCKERFILE.into()), ..default() };
    assert_eq!(templates.get(&id, whole).await?.dockerfile, dockerfile);
    assert!(templates.logs(&id, default()).await?.contains("echo 1"));
    assert_eq!(stdout(&world.client.create_sandbox(small("tools")).await?, "cat /a").await?, "1\n");
    templates.delete(&id).await?;
    assert_eq!(templates.list(default()).await?, []);
    Ok(())
}
