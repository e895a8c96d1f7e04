/** The tz database's abbreviations, such as JST and MSK. Intl knows only a few of them. */

/** Gives a zone's abbreviation at an instant in seconds, or nothing for a zone that it lacks. */
export type ZoneNames = (zone: string, instant: number) => string | undefined;

/** The database is large, so it is loaded only for a format that has `%Z`. */
export async function loadZoneNames(): Promise<ZoneNames> {
  const { default: moment } = await import('moment-timezone');
  return (zone, instant) => moment.tz.zone(zone)?.abbr(instant * 1000);
}
