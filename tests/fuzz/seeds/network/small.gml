graph [
  directed 0
  node [ id 0 label "Köln" ]
  node [ id 1 label "Bonn" ]
  node [ id 2 label "New York" ]
  edge [ source 0 target 1 reliability 0.9 capacity 1500 ]
  edge [ source 1 target 2 reliability 0.5 capacity 12.5 ]
]
