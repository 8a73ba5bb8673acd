// What to type in place of CDO's operators.

const METHODS = new Map(
  Object.entries({
    mean: "mean",
    avg: "mean --mdtol 0",
    sum: "sum",
    min: "minimum",
    max: "maximum",
    range: "range",
    median: "median",
    std: "standardDeviation --ddof 0",
    std1: "standardDeviation",
    var: "variance --ddof 0",
    var1: "variance",
    pctl: "percentile --percent P",
    count: "count",
  }),
);

/** By the start of a statistic's name. */
const FAMILIES = new Map(
  Object.entries({
    tim: "collapse FILE --over time",
    fld: "collapse FILE --over Y,X",
    zon: "collapse FILE --over longitude",
    mer: "collapse FILE --over latitude",
    vert: "collapse FILE --over Z",
    ens: "collapse FILE... --stack realization --over realization",
    hour: "resample FILE --period PT1H",
    day: "resample FILE --period P1D",
    mon: "resample FILE --period P1M",
    seas: "resample FILE --period season",
    year: "resample FILE --period P1Y",
    yearmon: "resample FILE --period P1Y --weights time",
    dhour: "climatology FILE --by hour",
    yhour: "climatology FILE --by day,hour",
    yday: "climatology FILE --by day",
    ymon: "climatology FILE --by month",
    yseas: "climatology FILE --by season",
    ydrun: "climatology FILE --by day --window N",
    run: "rolling FILE --window N",
  }),
);

/** In space CDO weights its means and spreads, and no other statistic. */
const WEIGHTED_METHOD = /^(mean|avg|std1?|var1?)$/;
const WEIGHTED_FAMILIES = new Map(
  Object.entries({
    fld: "collapse FILE --over area",
    mer: "collapse FILE --over latitude --weights area",
    vert: "collapse FILE --over Z --weights thickness",
  }),
);

const OTHERS: readonly (readonly [operators: string, line: string])[] = [
  ["sinfo sinfon showname showvar showtimestamp showlevel griddes zaxisdes ntime", "info FILE"],
  ["infon infov", "info FILE --stats"],
  ["diffn diffv", "diff EXPECTED ACTUAL"],
  ["copy cat merge mergetime", "convert FILE... -o OUT"],
  ["output outputf outputtab", "convert FILE"],
  ["splityear", "convert FILE -o 'out_{year}.nc'"],
  ["splitmon", "convert FILE -o 'out_{month}.nc'"],
  ["splityearmon", "convert FILE -o 'out_{year}{month}.nc'"],
  ["splitseas", "convert FILE -o 'out_{season}.nc'"],
  ["splitname splitvar", "convert FILE -o 'out_{name}.nc'"],
  ["splitlevel", "convert FILE -o 'out_{Z}.nc'"],
  ["selname selvar selstdname", "select FILE --name A,B"],
  ["selyear seldate", "select FILE --where time=FIRST..LAST"],
  ["selmon selmonth", "select FILE --where time.month=6,7,8"],
  ["selday", "select FILE --where time.day=1"],
  ["selhour", "select FILE --where time.hour=12"],
  ["selseas selseason", "select FILE --where time.season=jja"],
  ["sellevel", "select FILE --where Z=LEVELS"],
  ["seltimestep sellevidx selindexbox", "select FILE --index COORD=START:STOP"],
  ["sellonlatbox", "select FILE --region W,E,S,N"],
  ["remapbil", "regrid FILE --to GRID --scheme linear"],
  ["remapnn", "regrid FILE --to GRID --scheme nearest"],
  ["remapcon", "regrid FILE --to GRID --scheme areaWeighted"],
  ["intlevel ml2pl ap2pl ml2hl inttime", "interpolate FILE --at COORD=VALUES"],
  ["ymonsub", "anomaly FILE --by month"],
  ["ydaysub", "anomaly FILE --by day"],
  ["yseassub", "anomaly FILE --by season"],
  ["fldint", "collapse FILE --over area --method sum"],
  ["regres", "trend FILE --per UNIT"],
  ["subtrend", "detrend FILE"],
  ["timcor", "correlate FILE --with OTHER --over time"],
  ["fldcor", "correlate FILE --with OTHER --over area"],
  ["timcumsum", "accumulate FILE"],
  ["deltat", "differentiate FILE --along time --delta"],
  ["eofcoeff eoftime eofspatial", "eof FILE --count N"],
  [
    "expr aexpr addc subc mulc divc gtc gec ltc lec eqc nec abs sqrt sqr exp ln log10 pow setrtomiss setctomiss setvrange",
    "calc FILE --expr 'NAME = FORMULA'",
  ],
  ["add sub mul div ifthen ifnotthen ifthenelse", "calc --with a=FILE --with b=FILE --expr 'NAME = FORMULA'"],
  ["setmisstoc", "fill FILE --value NUMBER"],
  ["setname chname", "set FILE --var-name NAME"],
  ["setunit", "set FILE --units UNITS"],
  ["setattribute", "set FILE --attribute NAME=VALUE"],
  ["setcalendar del29feb", "set FILE --calendar CALENDAR"],
  ["shifttime", "set FILE --shift DURATION"],
  ["invertlat invertlev", "arrange FILE --flip COORD"],
  ["maskregion", "mask FILE --shapes SHAPES"],
  ["gridarea", "grid FILE --give areas"],
];

/** The end of a message, if the word is one of CDO's operators, with or without its arguments. */
export function adviceForCdo(word: string): string | undefined {
  const [name] = word.replace(/^-/, "").split(",");
  const statistics = [...FAMILIES].flatMap(([start, line]) => {
    const ending = name.slice(start.length);
    const method = name.startsWith(start) ? METHODS.get(ending) : undefined;
    const weighted = WEIGHTED_METHOD.test(ending) ? WEIGHTED_FAMILIES.get(start) : undefined;
    return method ? `${weighted ?? line} --method ${method}` : [];
  });
  const line = statistics[0] ?? OTHERS.find(([operators]) => operators.split(" ").includes(name))?.[1];
  return line && `; for CDO's ${name}, write: cubes ${line}`;
}
