export const THIS_COMPUTER = '127.0.0.1';
export const EVERY_NETWORK = '0.0.0.0';

/** The addresses that a listener is offered. */
export const REACHES = [
  { value: THIS_COMPUTER, label: 'Only this computer' },
  { value: EVERY_NETWORK, label: 'The network' },
];
