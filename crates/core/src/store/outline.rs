//! A whole type's tree, without parsing the content of its records.

use super::Db;
use crate::assignment::{Choices, Node, Outline};
use crate::error::Result;
use crate::model::TypeModel;
use crate::view::{RecordId, RecordState};

/// Row, site id, local id, title, status, order, parent, whether it can be edited, and whether there is more to know.
type Line = (i64, Option<i64>, Option<String>, Option<String>, Option<String>, i64, i64, bool, bool);

impl Db {
    pub async fn outline(&mut self, ty: &TypeModel) -> Result<Outline> {
        let query = sqlx::query_as::<_, Line>(
            r#"SELECT r.id, r.site_id, r.local_id, l.title, l.status, coalesce(l.menu_order, 0),
                   CAST(coalesce(json_extract(r.base, '$.parent'), 0) AS INTEGER), r.can_edit,
                   w.record NOT NULL OR instr(r.base, '"meta._fieldwork_menu')
                       OR instr(r.base, '"meta._fieldwork_location.') OR instr(r.base, '"meta._fieldwork_sidebar.')
               FROM records r LEFT JOIN listing l ON l.record = r.id LEFT JOIN work w ON w.record = r.id
               WHERE r.type = ? AND (l.record NOT NULL OR NOT r.gone) ORDER BY r.id"#,
        );
        let mut nodes = Vec::new();
        for line in query.bind(&ty.key).fetch_all(&mut *self.tx).await? {
            let (row, site_id, local_id, title, status, order, parent, can_edit, has_more) = line;
            match site_id.zip(title).filter(|_| !has_more) {
                Some((id, title)) => nodes.push(Node {
                    key: local_id.unwrap_or_else(|| id.to_string()),
                    id: RecordId::Site(id),
                    parent: parent.into(),
                    shown: status.as_deref() != Some(crate::values::TRASH),
                    state: RecordState::Synced,
                    choices: Choices::new(),
                    order,
                    title,
                    status,
                    can_edit,
                }),
                None => nodes.extend(self.entry(row).await?.as_ref().map(Node::of)),
            }
        }
        Ok(Outline::new(nodes, ty.hierarchical))
    }
}
