//! Points the SDK at the emulator, and gives each test a new world.

use createos::{ApiError, Client, CreateSandboxRequest, Error, Instance};
use reqwest::Method;
use serde_json::{Value, json};
use tokio::sync::{Mutex, MutexGuard};

pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// A reset ends whatever another test is doing, so they take turns.
static TURN: Mutex<()> = Mutex::const_new(());

pub struct World {
    pub client: Client,
    _turn: MutexGuard<'static, ()>,
}

impl World {
    pub async fn new() -> Outcome<Self> {
        let turn = TURN.lock().await;
        let client = Client::builder().base_url(base_url()).api_key("alice").http_client(direct()).without_retry();
        let world = Self { client: client.build()?, _turn: turn };
        world.control(Method::POST, "reset", Some(json!({"clock": {"mode": "auto"}}))).await?;
        Ok(world)
    }

    pub async fn control(&self, method: Method, path: &str, body: Option<Value>) -> Outcome<Value> {
        let mut request = direct().build()?.request(method, format!("{}/_emulator/{path}", base_url()));
        if let Some(body) = body {
            request = request.json(&body);
        }
        Ok(request.send().await?.error_for_status()?.json::<Value>().await?["data"].take())
    }

    pub async fn sandbox(&self) -> Outcome<Instance> {
        Ok(self.client.create_sandbox(small("devbox:1")).await?)
    }
}

pub fn base_url() -> String {
    let url = std::env::var("EMULATOR_URL").unwrap_or_default();
    // Without a URL, the SDK would call the hosted service.
    let port = url.strip_prefix("http://127.0.0.1:").or(url.strip_prefix("http://localhost:"));
    assert!(
        port.and_then(|rest| rest.split('/').next()).is_some_and(|port| port.parse::<u16>().is_ok()),
        "set EMULATOR_URL"
    );
    url
}

pub fn direct() -> reqwest::ClientBuilder {
    reqwest::Client::builder().no_proxy()
}

pub fn default<T: Default>() -> T {
    T::default()
}

pub fn strings(values: &[&str]) -> Vec<String> {
    values.iter().map(ToString::to_string).collect()
}

pub fn small(rootfs: &str) -> CreateSandboxRequest {
    CreateSandboxRequest { shape: "s-1vcpu-1gb".into(), rootfs: Some(rootfs.into()), ..default() }
}

pub async fn stdout(sandbox: &Instance, script: &str) -> Outcome<String> {
    Ok(sandbox.shell(script).await?.result.standard_output)
}

pub fn refusal<T>(result: createos::Result<T>) -> ApiError {
    match result.err() {
        Some(Error::Api(refusal)) => *refusal,
        other => panic!("expected a refusal, got {other:?}"),
    }
}
