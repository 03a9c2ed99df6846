export const CALL_CHANNEL = 'benchlog:call';
export const EVENT_CHANNEL = 'benchlog:event';
