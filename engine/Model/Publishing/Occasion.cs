namespace Timetabling.Model.Publishing;

/// <summary>A time of the week and the weeks in which it recurs, in a form that different problems can compare.</summary>
/// <param name="InWeek">In minutes from the start of Monday.</param>
/// <param name="FirstWeek">
/// The week of the calendar, from Monday to Sunday, in which its day of week 1 falls; null for courses without a term.
/// </param>
internal readonly record struct Occasion(Extent InWeek, Weeks Weeks, int? FirstWeek, bool IsExam)
{
    /// <summary>The periods from one to another of the same day, in some weeks of a term.</summary>
    public static Occasion Of(Problem problem, int first, int last, Weeks weeks, Term? term)
    {
        var (from, to) = (problem.Periods[first], problem.Periods[last]);
        var weekday = from.Weekday;
        var inWeek = new Extent(Extent.Of(weekday, from.Start, 0).From, Extent.Of(weekday, to.Start, to.Minutes).To);
        if (problem is not CourseProblem courses)
        {
            return new Occasion(inWeek, Weeks.Of([1]), from.Day / 7, IsExam: true);
        }

        if (term is null)
        {
            return new Occasion(inWeek, weeks, null, IsExam: false);
        }

        var firstWeek = term.DateInWeekOne(courses, first).DayNumber / 7;
        var held = term.DatesOf(courses, first, weeks).Select(date => (date.DayNumber / 7) - firstWeek + 1);
        return new Occasion(inWeek, Weeks.Of(held), firstWeek, IsExam: false);
    }

    public bool Meets(Occasion other) =>
        InWeek.Overlaps(other.InWeek)
        && (other.FirstWeek - FirstWeek) switch
        {
            null => !IsExam && !other.IsExam && Weeks.Meets(other.Weeks),
            < 0 => other.Meets(this),
            int later => later < Weeks.Last && new Weeks(Weeks.Bits >> later).Meets(other.Weeks),
        };
}
