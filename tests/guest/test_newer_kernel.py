"""The display and input tests again, on the kernel that Raspberry Pi OS has moved to."""
from guest import test_displays, test_input, test_kiosk

for base in (test_displays.Virtio, test_displays.Bochs, test_displays.Cirrus565,
             test_displays.Framebuffer32, test_displays.Framebuffer16, test_displays.TurnedPanel,
             test_input.Devices, test_input.Rights, test_kiosk.Touch):
    globals()[base.__name__] = type(base.__name__, (base,), {"kernel": "kernel-6.12",
                                                             "__module__": __name__})
del base
