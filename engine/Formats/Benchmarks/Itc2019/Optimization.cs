using Timetabling.Model;

namespace Timetabling.Formats.Benchmarks.Itc2019;

/// <summary>The weights of the four parts of the cost.</summary>
internal sealed record Optimization(int Time, int Room, int Distribution, int Student)
{
    public static Optimization Read(XmlCursor xml)
    {
        xml.HasOnly("time", "room", "distribution", "student");
        return new Optimization(
            xml.Number("time", 0, Limits.Weight),
            xml.Number("room", 0, Limits.Weight),
            xml.Number("distribution", 0, Limits.Weight),
            xml.Number("student", 0, Limits.StudentWeight)
        );
    }

    /// <summary>The present element's penalty, if it has one, times a weight.</summary>
    public static int Penalty(XmlCursor xml, int weight) =>
        xml.Has("penalty") ? weight * xml.Number("penalty", 0, Limits.Weight / Math.Max(1, weight)) : 0;
}
