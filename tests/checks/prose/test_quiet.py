"""Text that must give no finding. Each false alarm that is mended adds a line."""

import pytest
from prose import found, table

NOT_QUANTITIES = """
The runway has a 3 BAR VASIS.
There are two restaurants and 1 bar.
Tel 4471 HP 0811 2233
Parking costs 900 Ft/hour, and the handling charge is 4 200 Ft.
Stand 14L takes code C aircraft; stands 14R and 15C are closed when one is on stand 14.
The 737-800s and A321s use gates 5 to 9, and runway 18s lights are off.
It was built in the 1960s for £4m and serves 2.5m passengers.
A 2 in 100 slope is the most allowed.
Form 4A and annex 2B go to unit 7C.
The tower stands 450 metres N of the apron, and the mast 2 km N of it.
Elevation and reference temperature: 212 ft / N/A.
Stay below the cloud until 4 NM. (3) Then join downwind.
The chart's margin is marked 24°15'104°20'104°25' and so on.
Phone +44 1632 960 500 ext. 12.
PCN 54/F/A/W/T, PCR 620/F/B/X/T.
Use 100LL or Jet A-1; 80/87 is not stocked. Oil W80, W100 and 15W-50.
We stock 3M tape for the 4 x 4 vehicles, and hold 5S audits.
The departures are OTLEY 1K, RIPON 2M, YORVK 3S and LEEDS 1T.
Call sign "Rescue 1", "Rescue 2" or 'Fire 3'.
The server handles 200 MB/s and stores 4 TB at 10 Gb/s.
See ICD-10-CM and tzdata 2022g; the epoch is 1 January 1970 UTC.
The bundle was raised to 2019.03.09 in that release.
The mast is at 513413N 0004136E, or 51°34′13″N 000°41′36″E, on a bearing of 225°T.
See maps/5km-zone.png, https://example.org/10kts and `speed = 20kts`.
Limit load factors are +3.8 g and -1.52 g; at 2g the stall speed rises by 41%.
The log shows \x1b[1;31mfailed\x1b[0m in red.
The briefing starts at 0745 hrs and ends at 09.15 h.
The wind was 24012KT, then 18004MPS, with R09/1800FT.
Climb at 290 kt/0.76M on track 085M.
The jet with the fuel leak landed on 26L, and oil closed 08L and 27L.
"Redwing 7KM, descend."
The airport had 90 000 ATM in all, and served 4.2m in that year.
Title 14 Sec. 91.3 applies to 2100 Ft. Henry Road.
Runway 24 Min RVR is given in Table 3 Hours of service.
The beacon flashes at 50 fpm above the Calvert 5 bar lights.
Hold with an outbound time of 1'.
The sectors are a) 090° b) 180° c) 270°, with 20° F/D on.
Speeds 150,170,190 kt and call-outs at 500,100 ft.
The flight visibility is 1.5km2 in class G, down to -40°F/C.
Rotate . . . . .55 kt
The flight took 2 h 30m; see docs/500ft/a and --wait 30s.
Use 10/15/2000 ft from 02.-14.06.2026.
The pound-force (lbf) is explained below.
Then say: climb 4 000 feet QNH 1009” and wait.
The underwater locator beacon pings at 37.5 kHz, and the emergency locator transmitter uses 406 MHz.
At the NDB, report on 120.650 MHz.
On this chart 1 cm = 5 km.
"""
RIGHT_QUANTITIES = """
The floodlights give 20 lux at stand level.
The tenders carry 12 100 L of water and discharge 5 300 L/min.
The pump runs on 400 V, 50 Hz and 32 A.
Stop bars show 200 cd at 6.6 A.
Use 35-mm film, a 500-foot margin and a 15-degree bank.
The laser has a wavelength of 532 nm; tighten its bolts to 8 Nm.
Climb gradient 6.6% (400 ft/NM) up to 3 000 ft.
Its filter cuts off below 665 nm, and it gives 128 Nm at 5 100 rpm.
The satellites orbit at an altitude of 20 200 km.
The lapse rate is 2°C per 1 000 ft.
Set 1013.25 hPa (29.92 inHg) above the transition altitude.
"""
HEIGHTS_THAT_SEEM_DISTANCES = """
The cloud base is 200 ft and the RVR 550 m.
Procedures begin when the ceiling falls to 200 ft or the RVR to 600 m.
The obstacle is 120 ft high and lies 850 m from the threshold.
Cross the threshold at 50 ft.
The distance from the ground must be at least 500 ft.
Keep a distance of 1 000 ft from cloud.
The take-off distance to 35 ft is 1 450 m.
Landing distance from 50 ft: 620 m.
Wind at 2 000 ft: 270/35 kt.
The width of the airway is 10 NM and its base 4 500 ft.
The length of the cable is 30 m and it hangs 100 ft below the helicopter.
When within 1 000 ft of the assigned level, reduce the rate.
Do not descend below 500 ft before the threshold is in sight.
Within 25 NM radius 3 100 ft is safe.
Runway 27: descend to 3 000 ft by 10 NM.
A crane of 150 ft east of the runway is lit.
Circuits are flown at 900 ft left hand, and the descent is flown at 700 ft/min.
The visibility above 2 000 ft was unlimited.
The approach surface slope up to 12 km is steeper.
A circle of 2 NM radius centred on: 4 500 ft.
Landings between 14hrs and 16 hrs local time cost more.
Full thrust is needed above 60 000 kg.
"""
NAMES_OF_OTHER_VALUES = """
The cloud base and visibility that morning were 900 ft and 6 km.
If the ceiling or the visibility at the field is below 1 000 ft, stay on the ground.
The DH, the ceiling and the RVR are 200 ft, 300 ft and 550 m.
The height and width of the door are 60 ft and 20 m.
The range and ceiling of the type are 700 NM and 16 000 ft.
The mass and thrust of one engine are 2 100 kg and 110 kN.
Sink rate: 110 kt 580 ft/min, 130 kt 690 ft/min.
The rate of climb, at 95 kt (176 km/h), was 800 ft/min.
Thrust is limited for aircraft of 40 t.
Le plafond et la visibilité sont de 500 ft et 2 500 m.
El régimen de descenso a 130 kt es de 690 ft/min.
"""

NOT_CONVERSIONS = """
The altimeter must read within 60 ft (20 m).
Stay below 1 000 m (3 000 ft), and 50 m (150 ft) from people.
The minima are 200 ft (550 m).
Minima: 400 ft/1 500 m.
The beacon is protected to 30 NM/20 000 ft.
The mast is 60 m AGL, 1 450 ft AMSL.
The mast has an elevation of 161 m (120 ft AGL).
DA(H) 150 m (200 ft).
The duty limit is 60 hours (7 days).
RVR 800 m (2 400 ft).
It takes 1 h 30 min (90 min).
It works from −40°C to 50°C (−40°F to 122°F).
It fell from 30 to 23°C (86 to 73°F).
The runway is 3 902 m × 50 m (12 802 ft × 164 ft).
The field is 2 NM (3.7 km; 2.3 mi) from the town.
The length is 8.28 m (27 ft 2 in).
It is 1+1⁄4 NM (2.3 km) away.
The circuit height is 1 000 ft north of the runway and 800 ft south of the runway.
It sinks at 3·05 m/s (10 ft/s).
The lights are $0.66\\mathrm{m}$ (26 in) high.
Each 1 hPa is 30 ft.
Round it to the nearest 5 m (10 ft).
Turn right at 600 ft or 2 NM, whichever is later.
Class C2 covers 2 kg (900 g - 4 kg).
"""
SENTENCES = (
    NOT_QUANTITIES + RIGHT_QUANTITIES + HEIGHTS_THAT_SEEM_DISTANCES + NAMES_OF_OTHER_VALUES + NOT_CONVERSIONS
)


@pytest.mark.parametrize("text", [line for line in SENTENCES.splitlines() if line])
def test_prose(text):
    assert found(text) == []


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Runway | THR ELEV | Slope", "09L | 312 ft | 0.3%"),
        ("Bird mass kg (lb) | Number", "1.85 (4.07) | 1"),
        ("Site | Visibility sensor height (ft)", "North | 8"),
        ("Site | Length of climb (ft)", "North | 800"),
        ("Item | Only the length is given (in", "Strip | 12"),
        ("Runway | Ceiling/visibility", "27C | 200 ft"),
        ("Light | Distance (m) | Eye height (ft)", "PAPI | 420 | 60"),
    ],
)
def test_tables(header, row):
    assert found(table(header, row)) == []


@pytest.mark.parametrize(
    "text",
    [
        "REDL 1856 M, 60 M, White, last 600 M Yellow, LIH.",
        "A circle, 2.5 NM radius. Upper limit: 2000FT AGL.",
        "Aircraft with MTOM above 5700 KG shall climb to 1500 FT before turning, MAX IAS 210 KT.",
        "Crane 1200 M W of THR 09, HGT 148 FT AGL/203 FT AMSL.",
        "The strip is 12400 x 280 M.",
        "Total fuel capacity: 900 m³.",
        "The altitude at 4 NM is 1300 FT, and the MNM ALT over 2 NM final is 700 FT.",
        "113.90 BAR",
        "Climb at V2 plus 15 KT\n• at or above 900 FT AAL reduce thrust",
        "Cross the ridge at 3500 FT ALT from 6 NM, and keep 2500 FT ALT until 2 NM.",
        "27 268.4° 2400 x 45 ASPH 451015.00N\n0295915.00W\n310 FT\nSWY\ndimensions\n(M)",
        "MON-FRI 0600-2200 (0500-2100); SAT, SUN and HOL O/R 24 HR PN.",
    ],
)
def test_an_aip(text):
    assert found(text, "aip") == []
