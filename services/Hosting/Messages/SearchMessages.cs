using Timetabling.Contracts.Mapping;
using Timetabling.Model;
using Timetabling.Solver;
using Timetabling.Solver.Evolution;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Planning;
using Heuristic = Timetabling.V1.OrderingRecipe.Types.Heuristic;
using Operator = Timetabling.V1.GeneticSettings.Types.Operator;

namespace Timetabling.Hosting.Messages;

/// <summary>
/// Converts orderings, methods and standings between the contract's messages and the solver's types, and checks a caller's.
/// Contracts cannot, since it does not reference the solver.
/// </summary>
internal static class SearchMessages
{
    private static readonly Search Usual = new(Method.Auto);

    private static readonly Dictionary<Heuristic, OrderingRecipe> Recipes = OrderingRecipe.All.ToDictionary(HeuristicOf);

    private static readonly Dictionary<Operator, GeneticOperators> Operators = Enum.GetValues<Operator>()
        .Where(op => op != Operator.Unspecified)
        .ToDictionary(op => op, op => Enum.Parse<GeneticOperators>(op.ToString()));

    public static V1.OrderingRecipe ToMessage(this OrderingRecipe recipe) =>
        new()
        {
            Heuristic = HeuristicOf(recipe),
            Centres = { recipe.Centres },
            Clique = recipe.StartsWithClique,
            Random = recipe.IsRandom,
            NoBacktracking = !recipe.Backtracks,
        };

    /// <param name="problem">It settles a heuristic that is left out; null if there can be none.</param>
    public static OrderingRecipe ToModel(this V1.OrderingRecipe? message, Problem? problem, string path = "ordering")
    {
        var at = new Field(path);
        message ??= new();
        var recipe =
            at["heuristic"].Known(message.Heuristic) == Heuristic.Unspecified
                ? OrderingRecipe.DefaultFor(problem!)
                : Recipes[message.Heuristic];
        recipe = recipe with
        {
            StartsWithClique = message.Clique,
            IsRandom = message.Random,
            Backtracks = !message.NoBacktracking,
        };
        try
        {
            return message.Centres.Count == 0 ? recipe : recipe.WithCentres([.. message.Centres]);
        }
        catch (InputException e)
        {
            throw at["centres"].Fault(e.Message);
        }
    }

    public static V1.Search ToMessage(this Search search) =>
        new()
        {
            Method = Enums.ToMessage<V1.Method>(search.Method),
            Neighbourhoods = { search.Method == Method.Composite ? search.Neighbourhoods : [] },
            Genetic =
                search.Method == Method.Genetic
                    ? new() { Operators = { Operators.Where(op => search.Operators.HasFlag(op.Value)).Select(op => op.Key) } }
                    : null,
        };

    public static Search ToModel(this V1.Search? message, string path = "search")
    {
        var at = new Field(path);
        message ??= new();
        var method = Enums.ToModel(message.Method, Method.Auto, $"{path}.method");
        return new Search(method)
        {
            Neighbourhoods = NeighbourhoodsOf(message, method, at),
            Operators = OperatorsOf(message, method, at),
        };
    }

    public static V1.Standing ToMessage(this Standing standing) =>
        new()
        {
            Unplaced = standing.Unplaced,
            Cost = standing.Cost,
            UnplacedPins = standing.UnplacedPins,
            Breaches = standing.Breaches,
        };

    public static Standing ToModel(this V1.Standing message) =>
        new(message.Unplaced, message.Cost, message.UnplacedPins, message.Breaches);

    public static V1.Approach ApproachOf(Choice choice, (double Hot, double Cold)? temperatures, ImmutableArray<long> tally) =>
        new()
        {
            Search = choice.Search.ToMessage(),
            Ordering = choice.Ordering.ToMessage(),
            Reason = choice.Reason,
            Temperatures = temperatures is var (hot, cold) ? new() { Hot = hot, Cold = cold } : null,
            NeighbourhoodsChosen = { tally },
        };

    /// <param name="problem">It settles a heuristic that is left out; null if there can be none.</param>
    public static Choice ToModel(this V1.Approach message, Problem? problem, string path = "approach") =>
        new(message.Search.ToModel($"{path}.search"), message.Ordering.ToModel(problem, $"{path}.ordering"), message.Reason)
        {
            Temperatures = message.Temperatures switch
            {
                null => null,
                { Hot: > 0 and < double.PositiveInfinity, Cold: > 0 and < double.PositiveInfinity } t => (t.Hot, t.Cold),
                _ => throw new Field(path)["temperatures"].Fault("give two numbers above 0, or leave them out."),
            },
        };

    private static ImmutableArray<int> NeighbourhoodsOf(V1.Search message, Method method, Field at)
    {
        if (message.Neighbourhoods.Count == 0)
        {
            return Usual.Neighbourhoods;
        }

        if (method != Method.Composite)
        {
            throw at["neighbourhoods"].Fault("this method would ignore them. Choose METHOD_COMPOSITE.");
        }

        var most = Usual.Neighbourhoods.Length;
        var numbers = at["neighbourhoods"].Each(message.Neighbourhoods, most, (number, item) => item.Within(number, 1, most));
        return [.. numbers.Distinct().Order()];
    }

    private static GeneticOperators OperatorsOf(V1.Search message, Method method, Field at)
    {
        if (message.Genetic is null)
        {
            return Usual.Operators;
        }

        if (method != Method.Genetic)
        {
            throw at["genetic"].Fault("this method would ignore it. Choose METHOD_GENETIC.");
        }

        var chosen = GeneticOperators.Standard;
        foreach (var given in message.Genetic.Operators)
        {
            if (!Operators.TryGetValue(given, out var known))
            {
                throw at["genetic.operators"].Fault($"{given} is not an operator.");
            }

            chosen |= known;
        }

        return chosen;
    }

    private static Heuristic HeuristicOf(OrderingRecipe recipe) =>
        Enum.Parse<Heuristic>(recipe.Name.Replace("-", ""), ignoreCase: true);
}
