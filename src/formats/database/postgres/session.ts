import type { DatabaseSession } from '../database.js';
import { connect } from './connect.js';
import { PostgresDatabase } from './database.js';

const SETTINGS = `SET LOCAL client_encoding = 'UTF8'; SET LOCAL DateStyle = 'ISO';
  SET LOCAL IntervalStyle = 'iso_8601'; SET LOCAL extra_float_digits = 3; SET LOCAL bytea_output = 'hex'`;

const BEGIN = { read: `BEGIN READ ONLY; SET LOCAL TimeZone = 'UTC'`, write: 'BEGIN' };

const session: DatabaseSession = async (url, access, work) => {
  const client = await connect(url);
  try {
    await client.query(`${BEGIN[access]}; ${SETTINGS}`);
    const result = await work(new PostgresDatabase(client));
    if (access === 'write') await client.query('COMMIT');
    return result;
  } finally {
    await client.end();
  }
};

export default session;
