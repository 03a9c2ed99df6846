export const CALL_CHANNEL = 'benchlog:call';
export const EVENT_CHANNEL = 'benchlog:event';
export const REST_CHANNEL = 'benchlog:rest';
