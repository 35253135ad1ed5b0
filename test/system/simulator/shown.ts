/** Models of each kind of link: what tells each one in the output of `solaar show`, and what that must hold. */
export const SHOWN = {
  "mx-master-3s-bolt": [/WPID +: B034/, /\(DPI\) +: 1000/, /Battery: 85%/],
  "mx-master-3s-bluetooth": [/USB id +: 046d:B034/, /High resolution mode/],
  "mx-master-3": [/WPID +: 4082/, /Battery: 100%, discharging, next level 50%/],
  "mx-master-2s": [/WPID +: 4069/, /Multiplier: 8/, /Has 2 gesture\(s\), 0 param\(s\) and 4 spec\(s\)/],
  "mx-anywhere-3": [/WPID +: 4090/, /Ratchet Speed +: 12/, /Battery: 65%/],
  "mx-keys": [/WPID +: 408A/, /Has 24 reprogrammable keys/, /Host 2 \(paired\): tablet/],
  g502: [/USB id +: 046d:C08B/, /\(DPI\) +: 800/, /1 ms \(1000Hz\)/],
  "g502-lightspeed": [/WPID +: 407F/, /4130mV/],
  "pro-x-2": [/WPID +: 40A9/, /Battery: 96%/],
  g935: [/USB id +: 046d:0A87/, /3990mV/],
  m325: [/WPID +: 400A/, /Unit ID: +00000000/],
  m510: [/WPID +: 1025/, /HID\+\+ 1\.0/, /Battery: good/],
};
