//! Makes every example in the README and the manual a test.

macro_rules! pages {
    ($($name:ident: $file:literal),* $(,)?) => {$(
        #[doc = include_str!($file)]
        mod $name {}
    )*};
}

pages!(readme: "../README.md", effects: "../docs/effects.md", motion: "../docs/motion.md");

#[cfg(all(feature = "redis", feature = "test-util"))]
pages!(
    compose: "../docs/compose.md",
    deployment: "../docs/deployment.md",
    saved_state: "../docs/saved-state.md",
    testing: "../docs/testing.md",
    web: "../docs/web.md",
    widgets: "../docs/widgets.md",
);
