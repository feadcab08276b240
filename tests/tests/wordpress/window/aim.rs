//! Every other test of the window trusts the rig's click.

use super::rig::{App, Desktop};

#[tokio::test]
async fn a_click_reaches_a_button_that_moves_at_that_moment_and_nothing_else() {
    let desktop = Desktop::start().await;
    let app = App::start(&desktop).await;
    app.find("//input").await;
    app.run(
        "window.clicked = [];
         const [other, wanted] = ['Other', 'Wanted'].map((name) => {
           const button = Object.assign(document.createElement('button'), { textContent: name });
           Object.assign(button.style, { display: 'block', width: '200px', height: '40px' });
           button.addEventListener('click', () => clicked.push(name));
           return button;
         });
         document.body.replaceChildren(other, wanted);
         wanted.addEventListener('mousedown', () => wanted.after(other), { once: true });",
    )
    .await;
    app.press_button("Wanted").await;
    app.find(r#"//button[.="Wanted"][following-sibling::button]"#).await;
    assert_eq!(app.run("return clicked.join()").await, "Wanted");
}
