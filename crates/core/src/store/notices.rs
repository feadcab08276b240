//! What the site stored differently from how it was sent, until the user has seen it.

use super::{Db, from_json, to_json};
use crate::error::Result;
use crate::record::Alteration;

pub struct StoredNotice {
    pub record: i64,
    pub message: String,
    pub alteration: Alteration,
}

impl Db {
    pub async fn add_notice(&mut self, notice: &StoredNotice) -> Result<()> {
        sqlx::query("INSERT OR REPLACE INTO notices VALUES (?, ?, ?, ?, ?)")
            .bind(notice.record)
            .bind(&notice.alteration.name)
            .bind(&notice.message)
            .bind(to_json(&notice.alteration.mine))
            .bind(to_json(&notice.alteration.stored))
            .execute(&mut *self.tx)
            .await?;
        self.changed = true;
        Ok(())
    }

    /// Those of one record, or all.
    pub async fn notices(&mut self, record: Option<i64>) -> Result<Vec<StoredNotice>> {
        let query = sqlx::query_as(
            "SELECT record, name, message, mine, stored FROM notices
             WHERE record BETWEEN coalesce(?1, 0) AND coalesce(?1, 1e18) ORDER BY record, name",
        );
        let rows: Vec<(i64, String, String, String, String)> =
            query.bind(record).fetch_all(&mut *self.tx).await?;
        let notice = |(record, name, message, mine, stored): (i64, String, String, String, String)| {
            let alteration = Alteration { name, mine: from_json(&mine)?, stored: from_json(&stored)? };
            Ok(StoredNotice { record, message, alteration })
        };
        rows.into_iter().map(notice).collect()
    }

    pub async fn count_notices(&mut self) -> Result<u32> {
        Ok(sqlx::query_scalar("SELECT count(*) FROM notices").fetch_one(&mut *self.tx).await?)
    }

    pub async fn dismiss_notices(&mut self, record: i64, name: Option<&str>) -> Result<()> {
        let query = sqlx::query("DELETE FROM notices WHERE record = ?1 AND (?2 IS NULL OR name = ?2)");
        self.changed |= query.bind(record).bind(name).execute(&mut *self.tx).await?.rows_affected() > 0;
        Ok(())
    }
}
