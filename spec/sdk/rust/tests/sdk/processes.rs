//! Managed processes.

use crate::world::*;
use createos::*;

fn sh(script: &str) -> ManagedProcessCreateRequest {
    ManagedProcessCreateRequest { command: "sh".into(), arguments: strings(&["-c", script]), ..default() }
}

async fn output(processes: &ProcessesService, id: &str) -> Outcome<String> {
    let mut stream = processes.connect(id, default()).await?;
    let mut bytes = Vec::new();
    while let Some(event) = stream.next().await? {
        bytes.extend(event.data);
    }
    Ok(String::from_utf8(bytes)?)
}

#[tokio::test]
async fn feeds_a_process_and_replays_its_output() -> Outcome {
    let world = World::new().await?;
    let processes = world.sandbox().await?.processes();
    let id = processes.create(sh("sort")).await?.process_id;

    assert_eq!(processes.input(&id, "b\n").await?, 1);
    assert_eq!(processes.input_bytes(&id, b"a\n").await?, 2);
    processes.close_stdin(&id).await?;

    assert_eq!(processes.wait(&id, default()).await?.exit_code, Some(0));
    assert_eq!(output(&processes, &id).await?, "a\nb\n");
    assert_eq!(processes.list().await?[0].state.as_str(), ManagedProcessState::EXITED);
    Ok(())
}

#[tokio::test]
async fn resizes_a_terminal() -> Outcome {
    let world = World::new().await?;
    let processes = world.sandbox().await?.processes();
    let request = ManagedProcessCreateRequest { pty: Some(PtySize { rows: 24, cols: 80 }), ..sh("read x; stty size") };
    let id = processes.create(request).await?.process_id;

    processes.resize(&id, PtySize { rows: 40, cols: 120 }).await?;
    processes.input(&id, "\n").await?;

    assert_eq!(output(&processes, &id).await?, "\r\n40 120\r\n");
    Ok(())
}

#[tokio::test]
async fn kills_a_process_that_ignores_term() -> Outcome {
    let world = World::new().await?;
    let processes = world.sandbox().await?.processes();
    let id = processes.create(sh("trap '' TERM; sleep 900")).await?.process_id;

    processes.signal(&id, ManagedProcessSignal::TERMINATE.into()).await?;

    assert_eq!(processes.get(&id).await?.state.as_str(), ManagedProcessState::RUNNING);
    assert_eq!(processes.delete(&id, default()).await?.signal.as_deref(), Some("killed"));
    Ok(())
}
