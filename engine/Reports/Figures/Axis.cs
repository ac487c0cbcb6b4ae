namespace Timetabling.Reports.Figures;

/// <summary>A chart's scale, with ticks at round numbers.</summary>
internal sealed record Axis(double From, double To, double Step)
{
    /// <summary>About how many gaps there are between ticks: few enough that their labels fit on a narrow screen.</summary>
    private const int Steps = 4;

    /// <summary>Keeps the last tick when division leaves it a hair short of a whole step.</summary>
    private const double RoundingSlack = 1e-6;

    /// <summary>A search that took no time still needs an axis with some length.</summary>
    private const double ShortestSeconds = 0.01;

    public IEnumerable<double> Ticks =>
        Enumerable.Range(0, (int)(((To - From) / Step) + RoundingSlack) + 1).Select(tick => From + (tick * Step));

    /// <summary>From a whole tick at or below the least count to one at or above the greatest.</summary>
    public static Axis OfCounts(long least, long greatest)
    {
        var step = Round(Math.Max((double)(greatest - least) / Steps, 1));
        var from = Math.Floor(least / step) * step;
        return new Axis(from, Math.Max(Math.Ceiling(greatest / step) * step, from + step), step);
    }

    public static Axis OfSeconds(double last)
    {
        var to = Math.Max(last, ShortestSeconds);
        return new Axis(0, to, Round(to / (Steps + 1)));
    }

    /// <summary>How far along a value lies, from 0 to 100.</summary>
    public double Percent(double value) => Math.Round(100 * (value - From) / (To - From), 2);

    /// <summary>Up to 1, 2 or 5 times a power of ten.</summary>
    private static double Round(double step)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(step)));
        return power
            * (step / power) switch
            {
                <= 1 => 1,
                <= 2 => 2,
                <= 5 => 5,
                _ => 10,
            };
    }
}
