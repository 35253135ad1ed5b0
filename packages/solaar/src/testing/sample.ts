/** Made up, in the form of Solaar 1.1.7 in French, with a row missing and an id in the wrong byte order. */
export const SHOW = `Solaar version 1.1.7

Unifying Receiver
  Device path  : /dev/hidraw0
  USB id       : 046d:C52B
  Serial       : 0A0B0C0D
    Firmware   : 12.11.B0032
  Has 2 paired device(s) out of a maximum of 6.

  2: Example Mouse
     Device path  : None
     WPID         : 4082
     Codename     : Example
     Kind         : trackball
     Protocol     : HID++ 4.5
     Serial number: 11223344
     Unit ID:       11223344
          Firmware: MPM 19.00.B0015
     Supports 9 HID++ 2.0 features:
         0: ROOT                   {0000} V0
         1: FEATURE SET            {0001} V0
         2: DEVICE NAME            {0005} V0
            Name: Example Mouse
            Kind: trackball
         3: BATTERY STATUS         {1000} V0
            Battery: 40%, discharging, next level 20%.
         4: ADJUSTABLE DPI         {2201} V1
            Sensibilité (PPP) (saved): 1000
            Sensibilité (PPP)        : 1250
         5: SMART SHIFT            {2110} V0
            Molette crantée        : Crantée
            Vitesse        : 50
         7: REPROG CONTROLS V4     {1B04} V4
         8: unknown:18A1           {A118} V0    internal, hidden, unknown:000010
     Has 3 reprogrammable keys:
         0: Middle Button             , default: Mouse Middle Button         => Mouse Middle Button
             mse, reprogrammable, divertable, raw XY, pos:0, group:2, group mask:g1,g2
             reporting: diverted
         1: Back Button               , default: Mouse Back Button           => Mouse Middle Button
             mse, reprogrammable, divertable, raw XY, pos:0, group:2, group mask:g1,g2
             reporting: default
         2: Volume Up                 , default: Volume Up                   => Volume Up
             nonstandard, divertable, pos:0, group:0, group mask:empty
             reporting: default
     Battery: 40%, discharging, next level 20%.

  3: Example Keyboard
     Device is offline.
`;
