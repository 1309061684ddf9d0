//! The desktop.

use crate::world::*;
use createos::*;
use reqwest::Method;

async fn desktop(world: &World) -> Outcome<Instance> {
    Ok(world.client.create_sandbox(CreateSandboxRequest { ingress_enabled: true, ..small("desktop:1") }).await?)
}

#[tokio::test]
async fn sends_input_to_the_desktop() -> Outcome {
    let world = World::new().await?;
    let sandbox = desktop(&world).await?;
    let computer = sandbox.computer();
    let (mouse, keyboard) = (computer.mouse(), computer.keyboard());
    let right = ComputerButtonRequest { button: ComputerMouseButton::RIGHT.into() };
    let end = ComputerPoint { x: 70, y: 80 };

    mouse.move_to(ComputerPoint { x: 1, y: 2 }, default()).await?;
    mouse.click(ComputerClickRequest { count: Some(2), ..default() }, default()).await?;
    mouse.scroll(ComputerScrollRequest { direction: ComputerScrollDirection::UP.into(), amount: 3 }, default()).await?;
    mouse.drag(ComputerDragRequest { from: ComputerPoint { x: 5, y: 5 }, to: end.clone() }, default()).await?;
    mouse.down(right.clone(), default()).await?;
    mouse.up(right, default()).await?;
    keyboard.type_text(ComputerTypeRequest { text: "hello".into(), delay_ms: None }, default()).await?;
    keyboard.press(strings(&["ctrl", "c"]), default()).await?;
    keyboard.down(strings(&["shift"]), default()).await?;
    keyboard.up(strings(&["shift"]), default()).await?;
    computer.set_clipboard("copied", default()).await?;

    let sent = world.control(Method::GET, &format!("sandboxes/{}/desktop-input", sandbox.id()), None).await?;
    let values = sent.as_array().ok_or("no list")?.iter().filter_map(|each| each["value"].as_str());
    assert_eq!(
        values.filter(|value| !value.is_empty()).collect::<Vec<_>>().join(" "),
        "left up right right hello ctrl+c shift shift copied"
    );
    assert_eq!(computer.cursor(default()).await?, end);
    assert_eq!(computer.clipboard(default()).await?.text, "copied");
    Ok(())
}

#[tokio::test]
async fn arranges_windows() -> Outcome {
    let world = World::new().await?;
    let computer = desktop(&world).await?.computer();
    let windows = computer.windows();
    computer.open(ComputerOpenRequest { target: "https://example.test".into() }, default()).await?;
    computer.launch(ComputerLaunchRequest { application: "xfce4-terminal".into(), uri: None }, default()).await?;
    let terminal = windows.current(default()).await?.id;

    windows.move_to(&terminal, ComputerWindowMoveRequest { x: 10, y: 20 }, default()).await?;
    windows.resize(&terminal, ComputerWindowResizeRequest { width: 300, height: 200 }, default()).await?;
    windows.maximize(&terminal, default()).await?;
    windows.restore(&terminal, default()).await?;
    windows.minimize(&terminal, default()).await?;

    assert_eq!(windows.get(&windows.current(default()).await?.id, default()).await?.title, "Google Chrome");
    windows.focus(&terminal, default()).await?;
    let place = windows.geometry(&terminal, default()).await?;
    assert_eq!((place.x, place.y, place.width, place.height), (10, 20, 300, 200));
    let of_terminal = ComputerScreenshotOptions { window_id: Some(terminal.clone()), ..default() };
    let png = computer.screenshot(of_terminal).await?.bytes().await?;
    assert_eq!(png[16..24], [300_u32.to_be_bytes(), 200_u32.to_be_bytes()].concat());
    windows.close(&terminal, default()).await?;
    assert_eq!(windows.list(default()).await?.len(), 2);
    Ok(())
}

#[tokio::test]
async fn adds_and_removes_a_screen() -> Outcome {
    let world = World::new().await?;
    let computer = desktop(&world).await?.computer();
    let screens = computer.screens();

    let id = screens.create(default()).await?.screen_id;
    screens.resize(&id, ComputerCreateScreenRequest { width: 640, height: 480 }).await?;

    assert_eq!(screens.get(&id).await?.vnc_port, 5901);
    assert_eq!(computer.screen(ComputerScreenOptions { screen_id: Some(id.clone()), ..default() }).await?.width, 640);
    assert_eq!(screens.connect(&id).await?.token.len(), 64);
    screens.delete(&id).await?;
    assert_eq!(screens.list().await?.len(), 1);
    Ok(())
}
