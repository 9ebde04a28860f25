description: Follows the crank of a stored result
mechanism: sprung_slider.yaml
duration: 0.5
sample: 0.025
motion: {O: {type: table, file: result/trajectory.csv, column: O.q}}
