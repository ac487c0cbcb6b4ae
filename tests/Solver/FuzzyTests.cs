using Timetabling.Solver.Fuzzy;
using Timetabling.Solver.Ordering;

namespace Timetabling.Tests.Solver;

public class FuzzyTests
{
    [Theory]
    [InlineData(0.4, 0.1, 0.75, 0.25, 0)]
    [InlineData(0.4, 0.4, 0, 1, 0)]
    [InlineData(0.4, 0.7, 0, 0.5, 0.5)]
    [InlineData(0, 0, 1, 1, 0)]
    [InlineData(0, 0.25, 0, 0.75, 0.25)]
    [InlineData(1, 0.25, 0.75, 0.25, 0)]
    [InlineData(1, 1, 0, 1, 1)]
    public void Terms_are_triangles_about_the_centre_point_and_very_squares(
        double centre,
        double x,
        double small,
        double medium,
        double high
    )
    {
        var degrees = Enum.GetValues<LinguisticTerm>()
            .Select(term => (double)Membership.Degree(term, centre, x) / Membership.Full);

        Assert.Equal([small * small, small, medium, high, high * high], degrees);
    }

    // Centroids worked out by hand for the continuous shapes; sampling at steps of 0.01 is within 0.005 of them.
    [Theory]
    [InlineData(0.5, 0.5, 0.5)] // Medium alone.
    [InlineData(0, 0.5, 1 / 6.0)] // Small alone: a triangle on [0, 0.5].
    [InlineData(0, 0, 0.125)] // Very small: a parabola on [0, 0.5].
    [InlineData(1, 1, 0.875)] // Very high.
    [InlineData(0.5, 0.75, 47 / 84.0)] // Medium and high, each cut at a half: a ramp to 0.25, then level.
    public void The_output_is_the_centroid_of_the_clipped_terms(double degree, double enrolment, double expected)
    {
        var recipe = OrderingRecipe.Parse("fuzzy-ld-le");

        Assert.Equal(expected, new Mamdani(recipe.Rules, recipe.Centres).Infer(degree, enrolment), tolerance: 0.005);
    }

    [Fact]
    public void The_27_rules_are_the_course_papers_table()
    {
        // A row for each enrolment; across it, degree and within that saturation.
        string[] table = ["S VS VS S S VS M S S", "S S VS H M M H M M", "H S S H M M VH H M"];
        string[] names = ["VS", "S", "M", "H", "VH"];
        var rules = OrderingRecipe.Parse("fuzzy-ld-le-sd").Rules;

        var rows = Enumerable
            .Range(0, 3)
            .Select(le =>
                string.Join(' ', Enumerable.Range(0, 9).Select(i => names[(int)rules[(i / 3 * 9) + (le * 3) + (i % 3)]]))
            );

        Assert.Equal(table, rows);
    }

    [Fact]
    public void Every_corner_of_the_tuning_grid_gives_a_weight()
    {
        double[] values = [0, 0.3, 1];
        var rules = OrderingRecipe.Parse("fuzzy-sd-le").Rules;

        var weights =
            from a in values
            from b in values
            from output in values
            let model = new Mamdani(rules, [a, b, output])
            from x in values
            from y in values
            select model.Infer(x, y);

        Assert.All(weights, weight => Assert.InRange(weight, 0, 1));
    }
}
