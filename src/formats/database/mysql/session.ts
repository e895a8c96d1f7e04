import type { RowDataPacket } from 'mysql2';
import type { DatabaseSession } from '../database.js';
import { TableChanges } from './changes.js';
import { connect } from './connect.js';
import { MysqlDatabase } from './database.js';

/** Whatever the server's own modes, no value is cut or replaced, and no 0 becomes a new id. */
const STRICT = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,NO_ENGINE_SUBSTITUTION';

const BEGIN = {
  read: ['SET SESSION TRANSACTION READ ONLY', 'START TRANSACTION'],
  write: [`SET sql_mode = '${STRICT}', sql_notes = 1, autocommit = 0`],
};

const session: DatabaseSession = async (url, access, work) => {
  const connection = await connect(url);
  const promising = connection.promise();
  const changes = new TableChanges(promising);
  try {
    const [[version]] = await promising.query<RowDataPacket[]>('SELECT VERSION()');
    for (const statement of ["SET NAMES utf8mb4, time_zone = '+00:00'", ...BEGIN[access]]) {
      await promising.query(statement);
    }
    if (access === 'write') await changes.begin();
    const result = await work(
      new MysqlDatabase(connection, changes, /mariadb/i.test(String(version[0]))),
    );
    if (access === 'write') await changes.commit();
    await promising.end();
    return result;
  } catch (error) {
    if (access === 'write') await changes.rollBack();
    connection.destroy();
    throw error;
  }
};

export default session;
